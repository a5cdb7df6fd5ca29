namespace Gamut.Benchmarks;

internal sealed record Row(string Work, string Figures, string Target, bool IsMet)
{
    public static Row Speed(string work, double ours, string peer, double theirs, double target) =>
        new(work, $"{Time(ours)} against {Time(theirs)} for {peer}: {theirs / ours:N1} times as fast", $"{target} times", theirs / ours >= target);

    public static string Time(double seconds) => seconds >= 1 ? $"{seconds:N2} s" : $"{seconds * 1000:G3} ms";

    public override string ToString() => $"{Work}\n    {Figures} (target {Target}: {(IsMet ? "met" : "MISSED")})";
}
