using DombiFre.Lang.Evaluation;
using DombiFre.Lang.Experiments;
using DombiFre.Lang.Modelling;
using DombiFre.Lang.Text;
using DombiFre.Solver;

namespace DombiFre.Lang.Running;

/// <summary>Builds a workspace's model, and builds it again only when the workspace or a data file has changed.</summary>
internal sealed class ModelCache
{
    private (Workspace Workspace, int FilesVersion, Model Model)? built;

    public LoopNames LoopNames { get; } = new();

    /// <summary>Whether data files are checked for changes at each use. A pass of a loop is too short for that to matter.</summary>
    public bool RereadsFiles { get; set; } = true;

    /// <summary>The last system built. It is used again, with the work done on it, if the next one is the same.</summary>
    public FuzzySystem? KnownSystem { get; set; }

    public Model Of(Evaluator evaluator, SourceSpan user)
    {
        int FilesVersion() => RereadsFiles ? evaluator.Files.CurrentVersion() : 0;
        if (built is not var (workspace, version, model) || !ReferenceEquals(workspace, evaluator.Workspace)
            || version != FilesVersion())
        {
            LoopNames.CheckDeclarations(evaluator.Workspace);
            model = ModelBuilder.Build(evaluator, user, KnownSystem);
            (built, KnownSystem) = ((evaluator.Workspace, FilesVersion(), model), model.System);
        }

        return model;
    }
}
