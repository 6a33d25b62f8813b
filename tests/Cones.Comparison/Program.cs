using Cones.Comparison;

if (args is not [string runtime, string countText, string firstText]
    || !int.TryParse(countText, out int count) || !int.TryParse(firstText, out int first))
{
    Console.Error.WriteLine("Give the path of an earlier Cones.Runtime.dll, the number of integrals and the first seed.");
    return 2;
}

var runEarlier = new EarlierRuntime(Path.GetFullPath(runtime)).LoadFromAssemblyPath(typeof(Trial).Assembly.Location)
    .GetType(typeof(Trial).FullName!)!.GetMethod(nameof(Trial.Run))!
    .CreateDelegate<Func<int, long, (string Problem, string Status, double Value, double ErrorBound)>>();

int proven = 0, lost = 0, disputed = 0;
for (int seed = first; seed < first + count; seed++)
{
    var then = runEarlier(seed, Trial.ShortBudget);
    bool wasProven = then.Status == "Proven";
    var now = Trial.Run(seed, wasProven ? Trial.Budget : Trial.ShortBudget);
    bool isLost = (wasProven && now.Status != "Proven") || now.Status.StartsWith(Trial.Threw, StringComparison.Ordinal);
    bool isDisputed = Denies(then.Status, now.ErrorBound) || Denies(now.Status, then.ErrorBound)
        || Math.Abs(now.Value - then.Value) > (1 + 1e-12) * (now.ErrorBound + then.ErrorBound);
    (proven, lost, disputed) = (proven + (wasProven ? 1 : 0), lost + (isLost ? 1 : 0), disputed + (isDisputed ? 1 : 0));
    if (isLost || isDisputed)
    {
        Console.WriteLine($"{(isDisputed ? "Disputed" : "Lost")}, seed {seed}: {then.Problem}");
        Console.WriteLine($"    was {then.Value} ± {then.ErrorBound:G2} {then.Status}");
        Console.WriteLine($"    is  {now.Value} ± {now.ErrorBound:G2} {now.Status}");
    }
}

Console.WriteLine($"Of {count} integrals the earlier runtime proves {proven}. Lost: {lost}. Disputed: {disputed}.");
return lost + disputed == 0 ? 0 : 1;

static bool Denies(string status, double otherBound) => status is "Divergent" or "NonFinite" && double.IsFinite(otherBound);
