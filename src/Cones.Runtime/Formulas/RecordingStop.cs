using System.Diagnostics.CodeAnalysis;

namespace Cones.Formulas;

/// <summary>
/// Ends a recording from within the body. A proof turns it into a status, except in code from release 1.0, which records before
/// the proof starts.
/// </summary>
[SuppressMessage("Design", "CA1032", Justification = "Only the recorder throws it, always with a status.")]
internal sealed class RecordingStop(ResultStatus status, string reason) : InvalidOperationException(reason)
{
    public ResultStatus Status => status;
}
