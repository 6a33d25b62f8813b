using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Cones.Tracing;

/// <summary>What has been worked out about types or members. It does not keep an assembly from being unloaded.</summary>
internal sealed class Cache<TKey, TValue>(Func<TKey, TValue> make)
    where TKey : MemberInfo
    where TValue : class
{
    private readonly ConcurrentDictionary<TKey, TValue> lasting = new();
    private readonly ConditionalWeakTable<TKey, object> collectible = [];

    public TValue this[TKey key] =>
        lasting.TryGetValue(key, out TValue? value) ? value
        : key.CanUnload() ? (TValue)collectible.GetOrAdd(key, make)
        : lasting.GetOrAdd(key, make);

    public void Clear()
    {
        lasting.Clear();
        collectible.Clear();
    }
}
