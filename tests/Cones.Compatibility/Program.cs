string[] failures = [.. Compatibility.Release1.Failures(), .. Compatibility.Release2.Failures()];
Console.WriteLine(failures.Length == 0 ? "Every feature works." : string.Join('\n', failures));
return failures.Length == 0 ? 0 : 1;
