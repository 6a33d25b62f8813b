using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;
using System.Reflection;

namespace Cones.Tracing;

/// <summary>
/// Calls a method for real, where no argument depends on x. A real call cannot see what the path has written, so it is made only
/// if nothing has been written, or if it cannot reach that.
/// </summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal sealed class RealCalls(Heap heap, Symbols symbols)
{
    private const int LongestCopy = 256;

    // The methods that could not be followed in this reading.
    private readonly List<Method> preferred = [];

    /// <summary>Whether a call was made that may keep state of its own, out of the reader's sight.</summary>
    public bool MayHideState { get; private set; }

    public void Reset()
    {
        preferred.Clear();
        MayHideState = false;
    }

    /// <returns>False if the method is already called for real where it can be.</returns>
    public bool Prefer(Method method)
    {
        if (preferred.Contains(method) || preferred.Count == ReaderLimits.Restarts || !IsCallable(method))
            return false;

        preferred.Add(method);
        return true;
    }

    /// <summary>Makes the call if that is better than following it.</summary>
    public bool TryInstead(Method method, Span<Value> cells)
    {
        if (method.TakesNumbers && (method.PrefersReal || IsHarmless(method)))
            return TryDirect(method, cells) || Invoke(method, cells, isHarmless: true);

        return (method.PrefersReal || (preferred.Count > 0 && preferred.Contains(method))) && Try(method, cells);
    }

    public bool Try(Method method, Span<Value> cells) =>
        IsCallable(method) && Invoke(method, cells, isHarmless: false);

    /// <summary>
    /// The insides of .NET trust their callers with memory, and a constructor of a class cannot fill an object in cells.
    /// </summary>
    private static bool IsCallable(Method method) =>
        (!method.Owner.IsPlatform || method.PrefersReal || method.Info.IsVirtual
            || (method.Info.IsPublic && method.Owner.Type is { IsVisible: true, Namespace: { } space }
                && !space.StartsWith("System.Runtime", StringComparison.Ordinal)))
        && (!method.Info.IsConstructor || method.Owner.IsValueType || method.Owner.Type == typeof(string))
        && method.Result is not ({ Storage: Storage.Address } or { Type.IsByRefLike: true }) && !OpensResource(method);

    /// <summary>A file or a scope that was opened for real would stay open if the reading ended before it was closed.</summary>
    private static bool OpensResource(Method method) =>
        method is { Result.Type: { } type, Info.IsSpecialName: false } && type.IsAssignableTo(typeof(IDisposable))
        && !type.IsAssignableTo(typeof(IEnumerator)) && !type.IsAssignableTo(typeof(Task));

    /// <summary>Whether .NET's own code can reach nothing through it that a path might write.</summary>
    private static bool IsInert(object? argument) =>
        argument is null or string or MemberInfo or CultureInfo or NumberFormatInfo or StringComparer or BigInteger
        || (Shape.Of(argument.GetType()) is { IsPlatform: true } shape
            ? shape.IsValueType ? !shape.Leaves.Contains(Storage.Object) : shape is { IsArray: false, Fields: [] }
            : argument is Enum);

    /// <summary>Whether reflection or a type argument may lead it to the program's code and statics.</summary>
    private static bool MayReachProgram(Method method)
    {
        string name = method.Info.Name;
        if (method.Owner.Type.IsAssignableTo(typeof(MemberInfo)))
            return name is "Invoke" or "InvokeMember" or "GetValue" or "SetValue";

        return !method.PrefersReal
            && (Array.Exists(method.Parameters, parameter => parameter.Type.IsAssignableTo(typeof(MemberInfo)))
                || (method.Info.IsGenericMethod
                    && !method.Info.GetGenericArguments().All(type => type.IsPrimitive || type.IsEnum)));
    }

    public static unsafe bool TryDirect(Method method, Span<Value> cells)
    {
        nint entry = method.Entry;
        int count = method.ArgumentWidth;
        if (entry == 0 || !cells[0].IsFloating || !cells[count - 1].IsFloating || !cells[count / 2].IsFloating)
            return false;

        double a = cells[0].Number, b = cells[count / 2].Number, c = cells[count - 1].Number;
        try
        {
            cells[0] = (method.Result!.Storage, count) switch
            {
                (Storage.Double, 1) => Value.Of(((delegate*<double, double>)entry)(a)),
                (Storage.Double, 2) => Value.Of(((delegate*<double, double, double>)entry)(a, b)),
                (Storage.Double, _) => Value.Of(((delegate*<double, double, double, double>)entry)(a, b, c)),
                (_, 1) => Value.Of(((delegate*<float, float>)entry)((float)a)),
                (_, 2) => Value.Of(((delegate*<float, float, float>)entry)((float)a, (float)b)),
                _ => Value.Of(((delegate*<float, float, float, float>)entry)((float)a, (float)b, (float)c)),
            };
            return true;
        }
        catch (Exception exception)
        {
            throw new Raised(exception.GetType(), exception);
        }
    }

    /// <summary>
    /// Reflection costs more than following a few instructions does. And a loop may never end on a path that no x takes.
    /// </summary>
    private bool IsHarmless(Method method) =>
        method.Native == null && (method.Entry != 0 || method.Routine is { Code.Length: > 24 })
        && (method.Effects & Effects.Any) != Effects.Any && (heap.IsPristine || (method.Effects & Effects.ReadsStatics) == 0)
        && ((method.Effects & Effects.Loops) == 0 || !(symbols.IsMerging || symbols.HasFixed));

    private bool Invoke(Method method, Span<Value> cells, bool isHarmless)
    {
        object?[] arguments = new object?[method.Parameters.Length];
        object? receiver = null;
        if (method is { HasThis: true, Info.IsConstructor: false }
            && !TryExport(cells, method.Owner, method.Owner.IsValueType, out receiver))
        {
            return false;
        }

        bool isInert = method.Owner.IsPlatform && IsInert(receiver) && !MayReachProgram(method);
        for (int i = 0, at = method.HasThis ? 1 : 0; i < arguments.Length; at += method.Parameters[i++].Width)
        {
            Shape shape = method.Parameters[i];
            if (shape.IsArray && method.PrefersReal && method.Result is { Type.IsPrimitive: false } or { Storage: Storage.Double }
                && TryCopy(cells[at], out arguments[i]))
            {
                continue;
            }

            if (!TryExport(cells[at..], shape.Type.IsByRef ? shape.Element : shape, shape.Type.IsByRef, out arguments[i]))
                return false;

            isInert &= isHarmless || IsInert(arguments[i]);
        }

        // What .NET does with plain data alone is harmless too, as far as the program's objects go.
        bool mayHaveEffects = !isHarmless && !isInert;
        if (mayHaveEffects && !heap.IsPristine)
            return false;

        // What reads a file, or the other end of a pipe, must not run without the text that was meant for it.
        bool isKnown = isHarmless || (isInert && method.PrefersReal);
        if (!isKnown && heap.HasSkippedWrite)
            return false;

        // Code with effects must not run for a side of a branch that no x takes.
        MayHideState |= !isKnown && (symbols.IsMerging ? throw new MergeAbandonedException() : true);
        object? result = Invoke(method, receiver, arguments, mayHaveEffects);
        WriteBack(method, cells, method.Info.IsConstructor ? result : receiver, arguments);
        if (method.Result != null)
            heap.Import(result, method.Result, cells);

        return true;
    }

    private object? Invoke(Method method, object? receiver, object?[] arguments, bool mayHaveEffects)
    {
        try
        {
            return method.Info is ConstructorInfo constructor
                ? constructor.Invoke(arguments)
                : method.Info.Invoke(receiver, arguments);
        }
        catch (TargetInvocationException exception) when (exception.InnerException is { } inner)
        {
            throw new Raised(inner.GetType(), inner);
        }
        finally
        {
            if (mayHaveEffects)
                heap.Refresh();
        }
    }

    private bool TryExport(ReadOnlySpan<Value> cells, Shape shape, bool isReference, out object? real)
    {
        real = null;
        if (!isReference)
            return heap.TryExport(cells, shape, out real);

        if (cells[0].Kind != Kind.Ref)
            return false;

        var value = new Value[shape.Width];
        heap.Load(cells[0].Handle, cells[0].Bits, value);
        return heap.TryExport(value, shape, out real);
    }

    /// <summary>
    /// Copies an array of inert things, for a method on plain data that returns its answer and so only reads it.
    /// </summary>
    private bool TryCopy(Value array, out object? copy)
    {
        copy = null;
        if (array.Kind != Kind.Object || heap[array.Handle] is not { Shape.Type.IsSZArray: true, Length: <= LongestCopy } block)
            return false;

        Shape element = block.Shape.Element;
        var real = Array.CreateInstance(element.Type, block.Length);
        for (int i = 0; i < real.Length; i++)
        {
            if (!TryExport([Value.Ref(array.Handle, i * element.Width)], element, isReference: true, out object? item)
                || !IsInert(item))
            {
                return false;
            }

            real.SetValue(item, i);
        }

        copy = real;
        return true;
    }

    private void WriteBack(Method method, ReadOnlySpan<Value> cells, object? receiver, object?[] arguments)
    {
        if (method.HasThis && (method.Owner.IsValueType || method.Info.IsConstructor))
            WriteBack(cells[0], method.Owner, receiver);

        for (int i = 0, at = method.HasThis ? 1 : 0; i < arguments.Length; at += method.Parameters[i++].Width)
        {
            if (method.Parameters[i].Type.IsByRef)
                WriteBack(cells[at], method.Parameters[i].Element, arguments[i]);
        }
    }

    private void WriteBack(Value reference, Shape shape, object? real)
    {
        var value = new Value[shape.Width];
        heap.Import(real, shape, value);
        for (int i = 0; i < value.Length; i++)
        {
            if (!heap.Load(reference.Handle, reference.Bits + i).IsSame(value[i]))
                heap.Store(reference.Handle, reference.Bits + i, value[i]);
        }
    }
}
