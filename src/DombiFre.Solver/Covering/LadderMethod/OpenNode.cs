using System.Collections.Immutable;
using DombiFre.Solver.Covering.LadderMethod.Nodes;

namespace DombiFre.Solver.Covering.LadderMethod;

/// <summary>That a ladder reaches a level of the root, or that it does not.</summary>
internal readonly record struct Decision(int Level, bool Reaches);

/// <summary>A node that has been split, with one or both of its sides still to search.</summary>
/// <param name="Node">The node, or null if it was given up to save memory.</param>
/// <param name="Path">The decisions that lead to it from the root.</param>
/// <param name="Level">The level it is split on, as the node numbers it.</param>
/// <param name="Next">The side to search next, in the root's numbers. The side that reaches the level goes first.</param>
/// <param name="Bound">No cover below it costs less.</param>
internal readonly record struct OpenNode(Node? Node, ImmutableStack<Decision> Path, int Level, Decision Next, double Bound);
