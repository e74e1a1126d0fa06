using DombiFre.Solver;

namespace DombiFre.Lang.Running;

/// <summary>What has happened so far that bears on the exit code.</summary>
public sealed class Outcome
{
    private FuzzySystem? expectedInfeasible;

    // The system of the last solve, if that was infeasible.
    private FuzzySystem? infeasible;
    private bool isUnproved;
    private bool hasSolvedSinceRow;

    public bool HasError { get; set; }

    public bool HasFailedExpect { get; set; }

    public bool IsInterrupted { get; set; }

    public bool HasTimedOut { get; private set; }

    /// <summary>In a pass of a loop, how the solves behind the next row of its table ended, if there were any.</summary>
    internal SolveStatus? RowStatus { get; set; }

    /// <summary>Whether an expression has read a point that stops just short of a jump.</summary>
    internal bool HasReadBesideJump { get; set; }

    public ExitCode ExitCode =>
        IsInterrupted ? ExitCode.Interrupted
        : HasError ? ExitCode.Error
        : HasFailedExpect ? ExitCode.Failed
        : HasTimedOut || isUnproved ? ExitCode.TimeLimit
        : infeasible is not null && expectedInfeasible?.SameAs(infeasible) != true ? ExitCode.Infeasible
        : ExitCode.Success;

    public void ExpectInfeasible(FuzzySystem system) => expectedInfeasible = system;

    /// <summary>Notes how the work on the model itself ended.</summary>
    public void Solved(FuzzySystem system, SolveStatus status)
    {
        infeasible = status == SolveStatus.Infeasible ? system : null;
        RowStatus = hasSolvedSinceRow && Gravity(RowStatus) > Gravity(status) ? RowStatus : status;
        hasSolvedSinceRow = true;
        Ended(status);
    }

    /// <summary>Notes how any work ended, including that on variants of the model.</summary>
    public void Ended(SolveStatus status)
    {
        HasTimedOut |= status == SolveStatus.TimeLimit;
        isUnproved |= status == SolveStatus.Unproved;
        IsInterrupted |= status == SolveStatus.Interrupted;
    }

    /// <summary>The status for the row being recorded. The next row has it too, unless a solve comes first.</summary>
    internal SolveStatus? TakeRowStatus()
    {
        hasSolvedSinceRow = false;
        return RowStatus;
    }

    /// <summary>Takes in a pass of a loop. Like a point of a sweep, it may be infeasible without failing the run.</summary>
    internal void Include(Outcome pass)
    {
        HasFailedExpect |= pass.HasFailedExpect;
        HasReadBesideJump |= pass.HasReadBesideJump;
        HasTimedOut |= pass.HasTimedOut;
        isUnproved |= pass.isUnproved;
        IsInterrupted |= pass.IsInterrupted;
    }

    /// <summary>A row made from several solves shows the gravest of their statuses.</summary>
    private static int Gravity(SolveStatus? status) => status switch
    {
        null or SolveStatus.Feasible => 0,
        SolveStatus.Optimal => 1,
        SolveStatus.TimeLimit or SolveStatus.Unproved => 3,
        SolveStatus.Interrupted => 4,
        _ => 2,
    };
}
