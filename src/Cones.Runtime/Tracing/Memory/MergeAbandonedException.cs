namespace Cones.Tracing;

/// <summary>
/// A side of a branch that was being tried does something that cannot be undone, so the branch must be decided.
/// </summary>
internal sealed class MergeAbandonedException : Exception;
