namespace Cones.Tracing;

/// <summary>The warnings that a trimmed or Native AOT build gives at a call of <see cref="Prove"/>.</summary>
internal static class Reflects
{
    public const string Trimming =
        "Prove reads the delegate's IL by reflection. Where trimming has removed what it needs, the result is Unreadable. "
        + "Mark the method with an attribute such as [ProvenIntegral] instead.";

    public const string NativeCode =
        "Native AOT keeps no IL for Prove to read, so the result is Unreadable, with an estimate and no bound. "
        + "Mark the method with an attribute such as [ProvenIntegral] instead.";
}
