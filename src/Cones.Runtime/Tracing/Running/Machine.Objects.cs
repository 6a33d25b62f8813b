using System.Runtime.CompilerServices;
using Cones.CompilerServices;

namespace Cones.Tracing;

// Fields, arrays, boxes and casts.
internal sealed partial class Machine
{
    /// <summary>Reads through a reference or pointer, making sure that the memory holds what it is taken for.</summary>
    public void Load(Value address, Shape shape, Span<Value> into)
    {
        if (address.Kind == Kind.Opaque)
        {
            into[..shape.Width].Fill(address);
            return;
        }

        address = Heap.ToRef(address, shape);
        Heap.Load(address.Handle, address.Bits, into[..shape.Width]);
        for (int i = 0; i < shape.Width; i++)
        {
            Value cell = As(shape.Leaves[i], into[i]);
            into[i] = cell.Kind == Kind.Integer ? Arithmetic.Reread(cell, shape.Leaves[i]) : cell;
        }
    }

    public void Store(Value address, Shape shape, ReadOnlySpan<Value> value)
    {
        address = Heap.ToRef(address, shape);
        if (shape.Storage.IsNumber())
            As(shape.Storage, Heap.Load(address.Handle, address.Bits));

        Heap.Store(address.Handle, address.Bits, value[..shape.Width]);
    }

    public Value Box(Shape shape, ReadOnlySpan<Value> value) =>
        !shape.IsValueType ? value[0]
        : shape.Underlying == null ? Heap.New(shape, value[..shape.Width])
        : Symbols.Decide(Symbols.ConditionOf(value[0])) ? Box(shape.Underlying, value[1..])
        : Value.Null;

    public bool IsInstance(Value value, Shape shape) =>
        !value.IsSame(Value.Null) && Heap.ShapeOf(value) is { } actual
            && (actual == shape || shape.Type.IsAssignableFrom(actual.Type));

    private static Value As(Storage storage, Value value) => value.Kind switch
    {
        Kind.Int32 when storage <= Storage.UInt32 => storage.Narrow(value.Bits),
        Kind.Int64 when storage is Storage.Int64 or Storage.UInt64 => value,
        Kind.Int32 or Kind.Int64 when storage == Storage.Address => value,
        Kind.Integer or Kind.Truth when storage <= Storage.UInt64 && value.Handle == 64 == storage >= Storage.Int64 => value,
        Kind.Single when storage == Storage.Single => value,
        Kind.Double when storage == Storage.Double => value,
        Kind.Term when storage.IsFloating() => value,
        Kind.Object or Kind.Ref or Kind.Pointer or Kind.Loose
            when storage >= Storage.Object || storage.Signed() == Storages.NativeInt => value,
        Kind.Opaque or Kind.Mask => value,
        _ => throw value.Misused(),
    };

    private void Perform(in Instruction now, Span<Value> frame, int start)
    {
        Span<Value> at = frame[now.At..];
        switch (now.Code)
        {
            case Code.Not:
                at[0] = Arithmetic.Not(frame[now.A]);
                break;
            case Code.CheckFinite:
                at[0] = Symbols.Decide(Condition.IsFinite(Symbols.TermOf(frame[now.A]))) ? frame[now.A] : throw Raised.Overflow();
                break;
            case >= Code.LoadField and <= Code.StaticAddress:
                Access(now, Unsafe.As<Field>(now.Data)!, frame, at);
                break;
            case Code.LoadReal:
                at[0] = Heap.Import(now.Data);
                break;
            case Code.Initialize:
                Heap.Initialize(Unsafe.As<Shape>(now.Data)!);
                break;
            case Code.ElementAddress when now.Modes == Modes.Checked && at[0].Kind == Kind.Object:
                var wanted = Unsafe.As<Shape>(now.Data)!;
                at[0] = Heap.ShapeOf(at[0]).Element == wanted
                    ? ElementAt(at[0], at[1], wanted)
                    : throw new UnreadableException("takes a reference into an array of another type");
                break;
            case Code.StackAllocate:
                at[0] = Heap.NewMemory(Symbols.Index(at[0]));
                break;
            case Code.CopyBytes:
                Heap.CopyBytes(at[0], at[1], Symbols.Index(at[2]));
                break;
            case Code.FillBytes:
                Heap.FillBytes(at[0], (byte)Symbols.Index(at[1]), Symbols.Index(at[2]));
                break;
            case Code.VirtualPointer:
                var method = (Method)now.Data!;
                at[0] = Heap.Import(method.IsVirtual ? Dispatch.Resolve(Heap.ShapeOf(at[0]), method) : method);
                break;
            case Code.Refuse:
                throw new UnreadableException((string)now.Data!);
            case Code.New:
                New((Shape)now.Data!, at, now.B, start + now.At);
                break;
            case Code.LoadElement:
                var element = Unsafe.As<Shape>(now.Data)!;
                if (frame[now.B].Kind != Kind.Integer || !TryLoadAll(frame[now.A], frame[now.B], element, ref at[0]))
                    Load(ElementAt(frame[now.A], frame[now.B], element), element, at);

                break;
            default:
                Perform(now.Code, Unsafe.As<Shape>(now.Data)!, at);
                break;
        }
    }

    private void Perform(Code code, Shape shape, Span<Value> at)
    {
        switch (code)
        {
            case Code.StoreElement:
                Value element = ElementAt(at[0], at[1], shape);
                if (at[2] is { Kind: Kind.Object, Handle: not 0 } && !shape.IsValueType
                    && !IsInstance(at[2], Heap.ShapeOf(at[0]).Element))
                {
                    throw new Raised(typeof(ArrayTypeMismatchException));
                }

                Heap.Store(Heap.ToRef(element, shape).Handle, element.Bits, at.Slice(2, shape.Width));
                break;
            case Code.ElementAddress:
                at[0] = ElementAt(at[0], at[1], shape);
                break;
            case Code.LoadIndirect:
                Load(at[0], shape, at);
                break;
            case Code.StoreIndirect:
                Store(at[0], shape, at[1..]);
                break;
            case Code.Clear:
                Store(at[0], shape, shape.Zero);
                break;
            case Code.CopyIndirect:
                Heap.Copy(Heap.ToRef(at[1], shape), Heap.ToRef(at[0], shape), shape.Width);
                break;
            case Code.NewArray:
                at[0] = Heap.NewArray(shape.ArrayOf, Symbols.Index(at[0]));
                Spend(Heap.LengthOf(at[0]) / 4);
                break;
            case Code.Box:
                at[0] = Box(shape, at);
                break;
            case Code.BoxIndirect:
                Span<Value> value = shape.Width <= 16 ? stackalloc Value[shape.Width] : new Value[shape.Width];
                Load(at[0], shape, value);
                at[0] = Box(shape, value);
                break;
            case Code.Unbox:
                at[0] = Unbox(at[0], shape);
                break;
            case Code.UnboxValue when shape.Underlying != null:
                Value box = at[0];
                shape.Zero.CopyTo(at);
                if (!box.IsSame(Value.Null))
                    Load(Unbox(box, shape.Underlying), shape.Underlying, at[1..]);

                at[0] = Value.Of(!box.IsSame(Value.Null));
                break;
            case Code.UnboxValue when shape.IsValueType:
                Load(Unbox(at[0], shape), shape, at);
                break;
            default:
                if (at[0].Kind != Kind.Opaque && !at[0].IsSame(Value.Null) && !IsInstance(at[0], shape))
                    at[0] = code == Code.TryCast ? Value.Null : throw Raised.InvalidCast();

                break;
        }
    }

    private Value ElementAt(Value array, Value index, Shape element) =>
        array.Kind == Kind.Opaque ? array
        : index.Kind == Kind.Opaque ? index
        : Heap.ElementAt(array, index.IsInteger ? index.Bits : Position(index, Heap.LengthOf(array)), element.Width);

    /// <summary>An index, or -1 if it is out of range. All those that are share one path.</summary>
    public long Position(Value index, int length) =>
        Symbols.Decide(Symbols.ConditionOf(Arithmetic.Compare(Relation.Less, Modes.Unsigned, index, Value.Of(length))))
            ? Symbols.Index(index)
            : -1;

    private Value Unbox(Value box, Shape shape)
    {
        if (box.Kind == Kind.Opaque)
            return box;

        Shape actual = Heap.ShapeOf(box);
        bool fits = actual.Type == shape.Type || (actual.Storage == shape.Storage && (actual.Type.IsEnum || shape.Type.IsEnum));
        return fits ? Value.Ref(box.Handle, 0) : throw Raised.InvalidCast();
    }

    /// <summary>A struct is built where it will stand on the stack.</summary>
    private void New(Shape shape, Span<Value> at, int argumentWidth, int place)
    {
        at[..argumentWidth].CopyTo(at[(shape.Width + 1)..]);
        if (shape.IsValueType)
        {
            shape.Zero.CopyTo(at);
            at[shape.Width] = Value.Ref(Heap.StackHandle, place);
        }
        else
        {
            at[0] = at[1] = shape.IsArray || shape.Type == typeof(string) ? Value.Null : Heap.New(shape);
            at[1] = at[0].Handle == 0 ? Value.Ref(Heap.StackHandle, place) : at[0];
        }
    }

    private void Access(in Instruction now, Field field, Span<Value> frame, Span<Value> at)
    {
        int width = field.Shape.Width;
        switch (now.Code)
        {
            case Code.LoadStatic:
                Heap.Load(Heap.Static(field), 0, at[..width]);
                return;
            case Code.StoreStatic:
                Heap.Store(Heap.Static(field), 0, at[..width]);
                return;
            case Code.StaticAddress:
                at[0] = now.B == 1 ? Heap.Constants(field) : Value.Ref(Heap.Static(field), 0);
                return;
        }

        Value owner = now.Code == Code.LoadField ? frame[now.A] : at[0];
        if (owner.Kind == Kind.Opaque && now.Code != Code.StoreField)
        {
            at[..(now.Code == Code.LoadField ? width : 1)].Fill(owner);
            return;
        }

        owner = owner.Kind is Kind.Object or Kind.Ref ? owner : Heap.ToRef(owner, Shape.Of(field.Info.DeclaringType!));
        long cell = owner.Handle != 0 ? owner.Bits + now.Target : throw Raised.NullReference();
        if (now.Code == Code.LoadField)
            Heap.Load(owner.Handle, cell, at[..width]);
        else if (now.Code == Code.StoreField)
            Heap.Store(owner.Handle, cell, at.Slice(1, width));
        else
            at[0] = Value.Ref(owner.Handle, cell);
    }
}
