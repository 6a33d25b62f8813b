using Examples;

bool[] results =
    [OptionPrice.Run(), Evidence.Run(), BlackBody.Run(), LookupTable.Run(), Quantiles.Run(), ConstantSpeed.Run(), HotLoop.Run()];
return results.All(isRight => isRight) ? 0 : 1;
