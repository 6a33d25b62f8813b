using Cones.Figures;

if (args is not [string folder] || !Directory.Exists(folder))
{
    Console.Error.WriteLine("Name the folder to draw into, such as docs/images.");
    return 2;
}

Chart.Save(HiddenPeak.Draw(), Path.Combine(folder, "hidden-peak.svg"));
Chart.Save(SuccessByWidth.Draw(), Path.Combine(folder, "success-by-width.svg"));
Chart.Save(TimeByTolerance.Draw(), Path.Combine(folder, "time-by-tolerance.svg"));
return 0;
