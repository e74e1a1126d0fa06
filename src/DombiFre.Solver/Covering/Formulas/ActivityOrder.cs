namespace DombiFre.Solver.Covering.Formulas;

/// <summary>A heap of variables by their part in recent conflicts: the VSIDS rule of Moskewicz et al.'s Chaff.</summary>
internal sealed class ActivityOrder
{
    private const double Growth = 1.05;
    private const double Largest = 1e100;

    private readonly double[] activity;
    private readonly int[] heap;

    // By variable, its place in the heap, or -1.
    private readonly int[] places;
    private int count;
    private double increment = 1;

    public ActivityOrder(int variables) =>
        (activity, heap, places, count) =
        (new double[variables], [.. Enumerable.Range(0, variables)], [.. Enumerable.Range(0, variables)], variables);

    public void Bump(int variable)
    {
        activity[variable] += increment;
        if (places[variable] >= 0)
        {
            SiftUp(variable, places[variable]);
        }
    }

    /// <summary>Makes later bumps count for more than those so far.</summary>
    public void Decay()
    {
        if ((increment *= Growth) > Largest)
        {
            increment /= Largest;
            foreach (ref double each in activity.AsSpan())
            {
                each /= Largest;
            }
        }
    }

    public void Insert(int variable)
    {
        if (places[variable] < 0)
        {
            SiftUp(variable, count++);
        }
    }

    /// <summary>Removes the most active variable, or gives -1 if there is none.</summary>
    public int Pop()
    {
        if (count == 0)
        {
            return -1;
        }

        int top = heap[0], last = heap[--count], place = 0;
        for (int child = 1; child < count; place = child, child = (2 * child) + 1)
        {
            child += child + 1 < count && activity[heap[child + 1]] > activity[heap[child]] ? 1 : 0;
            if (activity[heap[child]] <= activity[last])
            {
                break;
            }

            Put(heap[child], place);
        }

        Put(last, place);
        places[top] = -1;
        return top;
    }

    private void SiftUp(int variable, int place)
    {
        for (; place > 0 && activity[heap[(place - 1) / 2]] < activity[variable]; place = (place - 1) / 2)
        {
            Put(heap[(place - 1) / 2], place);
        }

        Put(variable, place);
    }

    private void Put(int variable, int place) => (heap[place], places[variable]) = (variable, place);
}
