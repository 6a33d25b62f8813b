using System.Runtime.CompilerServices;

namespace Cones.Proofs;

/// <summary>One item for each of x, y and z. An axis is an index into it, and a set of axes has a bit for each.</summary>
[InlineArray(3)]
internal struct Triple<T>
    where T : unmanaged
{
    private T first;

    public Triple(T x, T y, T z) => (this[0], this[1], this[2]) = (x, y, z);
}
