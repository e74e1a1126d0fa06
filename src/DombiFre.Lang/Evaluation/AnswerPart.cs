namespace DombiFre.Lang.Evaluation;

/// <summary>
/// What an expression can read of the answer. An <c>expect</c> that reads several takes its status from the earliest listed.
/// </summary>
public enum AnswerPart
{
    X,
    Objective,
    Greatest,
    Misfit,
    Seconds,
    Nodes,
    Solutions,
}
