using System.Reflection;
using System.Runtime.CompilerServices;

namespace Cones.Tracing;

/// <summary>Plain code that is read in place of methods of .NET with the same name and parameters.</summary>
internal static class StandIns
{
    public static T Exchange<T>(ref T location, T value)
    {
        T old = location;
        location = value;
        return old;
    }

    public static T CompareExchange<T>(ref T location, T value, T expected)
    {
        T old = location;
        if (typeof(T).IsValueType ? EqualityComparer<T>.Default.Equals(old, expected) : ReferenceEquals(old, expected))
            location = value;

        return old;
    }

    public static int Add(ref int location, int value) => location += value;

    public static long Add(ref long location, long value) => location += value;

    public static int Increment(ref int location) => ++location;

    public static long Increment(ref long location) => ++location;

    public static int Decrement(ref int location) => --location;

    public static long Decrement(ref long location) => --location;

    public static long Read(ref long location) => location;

    public static int Clamp(int value, int min, int max) =>
        min <= max ? Math.Min(Math.Max(value, min), max) : throw new ArgumentException(null, nameof(min));

    public static double Clamp(double value, double min, double max) =>
        min > max ? throw new ArgumentException(null, nameof(min))
        : double.IsNaN(min) || double.IsNaN(max) ? value < min ? min : value > max ? max : value
        : Math.Min(Math.Max(value, min), max);

    public static int Abs(int value) => value != int.MinValue ? (int)Math.Abs((double)value) : throw new OverflowException();

    /// <summary>The same probes as .NET makes, in fewer steps.</summary>
    public static int BinarySearch(double[] array, double value)
    {
        ArgumentNullException.ThrowIfNull(array);
        int low = 0, high = array.Length - 1;
        while (low <= high)
        {
            int middle = low + ((high - low) >> 1), order = array[middle].CompareTo(value);
            if (order == 0)
                return middle;

            if (order < 0)
                low = middle + 1;
            else
                high = middle - 1;
        }

        return ~low;
    }

    public static int BinarySearch(Array array, object? value) => array is double[] numbers && value is double number
        ? BinarySearch(numbers, number)
        : Array.BinarySearch(array, value, null);

    public static void Reverse<T>(ref T first, nuint length)
    {
        for (nuint i = 0; i < length / 2; i++)
        {
            ref T low = ref Unsafe.Add(ref first, i), high = ref Unsafe.Add(ref first, length - 1 - i);
            (low, high) = (high, low);
        }
    }

    public static void Fill<T>(T[] array, T value)
    {
        ArgumentNullException.ThrowIfNull(array);
        for (int i = 0; i < array.Length; i++)
            array[i] = value;
    }

    /// <summary>.NET tests the bits of the result, to share one task for 0.</summary>
    public static Task<T> FromResult<T>(T result)
    {
        TaskCompletionSource<T> source = new();
        source.SetResult(result);
        return source.Task;
    }

    public static object? GetValue(PropertyInfo property, object? owner) =>
        property.GetMethod is { } getter ? getter.Invoke(owner, null) : property.GetValue(owner, null);

    public static void SetValue(PropertyInfo property, object? owner, object? value)
    {
        if (property.SetMethod is { } setter)
            setter.Invoke(owner, [value]);
        else
            property.SetValue(owner, value, null);
    }
}
