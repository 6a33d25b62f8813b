namespace Cones.Benchmarks.Harness;

/// <summary>Times rival ways of doing one job.</summary>
internal interface IClock
{
    /// <summary>Each call returns a number, so that its work cannot be optimised away.</summary>
    Timing[] Measure(params Func<double>[] calls);
}

/// <summary>The cost of one call.</summary>
internal readonly record struct Timing(double Nanoseconds, long AllocatedBytes)
{
    public static double operator /(Timing left, Timing right) => left.Nanoseconds / right.Nanoseconds;

    public override string ToString() => Nanoseconds switch
    {
        < 999.5 => $"{Nanoseconds:G3} ns",
        < 999.5e3 => $"{Nanoseconds / 1e3:G3} µs",
        < 999.5e6 => $"{Nanoseconds / 1e6:G3} ms",
        _ => $"{Nanoseconds / 1e9:G3} s",
    };
}
