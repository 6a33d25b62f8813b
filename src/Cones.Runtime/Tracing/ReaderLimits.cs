namespace Cones.Tracing;

/// <summary>What one call may spend on reading. docs/delegates.md states them.</summary>
internal static class ReaderLimits
{
    public const int Depth = 2_000;

    public const long StepsOnPath = 20_000_000;

    public const long Steps = 100_000_000;

    /// <summary>Numbers and references held at once, at 16 bytes each.</summary>
    public const int Cells = 1 << 22;

    public const int Objects = 1 << 20;

    /// <summary>The numbers and references in one struct.</summary>
    public const int Width = 1 << 14;

    /// <summary>How often a reading starts again in order to make one more call for real.</summary>
    public const int Restarts = 32;
}
