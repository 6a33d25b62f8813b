using System.Runtime.CompilerServices;

namespace Cones.Tracing;

/// <summary>How a type is held in real memory.</summary>
internal enum Storage : byte
{
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Single,
    Double,
    Object,
    Address,
    Struct,
}

/// <summary>Moves numbers between real memory and cells.</summary>
internal static class Storages
{
    public static Storage Of(Type type)
    {
        if (type.IsByRef || type.IsPointer || type.IsFunctionPointer)
            return Storage.Address;

        return !type.IsValueType ? Storage.Object : Type.GetTypeCode(type) switch
        {
            TypeCode.SByte => Storage.Int8,
            TypeCode.Byte or TypeCode.Boolean => Storage.UInt8,
            TypeCode.Int16 => Storage.Int16,
            TypeCode.UInt16 or TypeCode.Char => Storage.UInt16,
            TypeCode.Int32 => Storage.Int32,
            TypeCode.UInt32 => Storage.UInt32,
            TypeCode.Int64 => Storage.Int64,
            TypeCode.UInt64 => Storage.UInt64,
            TypeCode.Single => Storage.Single,
            TypeCode.Double => Storage.Double,
            _ => type == typeof(nint) ? NativeInt : type == typeof(nuint) ? NativeUInt : Storage.Struct,
        };
    }

    public static Storage NativeInt => nint.Size == 8 ? Storage.Int64 : Storage.Int32;

    public static Storage NativeUInt => nint.Size == 8 ? Storage.UInt64 : Storage.UInt32;

    public static bool IsNumber(this Storage storage) => storage <= Storage.Double;

    public static bool IsFloating(this Storage storage) => storage is Storage.Single or Storage.Double;

    /// <summary>The same for integers that differ only in sign.</summary>
    public static Storage Signed(this Storage storage) => storage <= Storage.UInt64 ? storage & ~Storage.UInt8 : storage;

    public static int Bytes(this Storage storage) =>
        storage <= Storage.UInt64 ? 1 << ((int)storage / 2) : storage == Storage.Single ? 4 : 8;

    public static Value Zero(this Storage storage) => storage switch
    {
        Storage.Single => Value.Of(0f),
        Storage.Double => Value.Of(0.0),
        Storage.Object => Value.Null,
        Storage.Address => Value.Ref(0, 0),
        _ => storage.Narrow(0),
    };

    /// <summary>The low bits of an integer, as the evaluation stack holds this type.</summary>
    public static Value Narrow(this Storage storage, long bits) => storage switch
    {
        Storage.Int8 => Value.Of((sbyte)bits),
        Storage.UInt8 => Value.Of((byte)bits),
        Storage.Int16 => Value.Of((short)bits),
        Storage.UInt16 => Value.Of((ushort)bits),
        Storage.Int32 or Storage.UInt32 => Value.Of((int)bits),
        _ => Value.Of(bits),
    };

    public static Value Read(this Storage storage, ref byte first, int index) => storage switch
    {
        Storage.Double => Value.Of(At<double>(ref first, index)),
        Storage.Single => Value.Of(At<float>(ref first, index)),
        Storage.Int8 or Storage.UInt8 => storage.Narrow(At<byte>(ref first, index)),
        Storage.Int16 or Storage.UInt16 => storage.Narrow(At<short>(ref first, index)),
        Storage.Int32 or Storage.UInt32 => Value.Of(At<int>(ref first, index)),
        _ => Value.Of(At<long>(ref first, index)),
    };

    public static void Write(this Storage storage, ref byte first, int index, Value value)
    {
        switch (storage.Signed())
        {
            case Storage.Double: At<double>(ref first, index) = value.Number; break;
            case Storage.Single: At<float>(ref first, index) = (float)value.Number; break;
            case Storage.Int8: At<byte>(ref first, index) = (byte)value.Bits; break;
            case Storage.Int16: At<short>(ref first, index) = (short)value.Bits; break;
            case Storage.Int32: At<int>(ref first, index) = (int)value.Bits; break;
            default: At<long>(ref first, index) = value.Bits; break;
        }
    }

    /// <summary>The first byte of a boxed value.</summary>
    public static ref byte Inside(object box) => ref Unsafe.As<StrongBox<byte>>(box).Value;

    private static ref T At<T>(ref byte first, int index) => ref Unsafe.Add(ref Unsafe.As<byte, T>(ref first), index);
}
