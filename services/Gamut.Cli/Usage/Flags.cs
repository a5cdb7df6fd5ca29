using System.CommandLine;
using System.Globalization;
using Gamut.Analysis;
using Gamut.Colorimetry;

namespace Gamut.Cli;

/// <summary>A flag whose text is parsed when it is read, with a message that says what it takes.</summary>
internal sealed class Flag<T> : Option<string>
    where T : struct
{
    private readonly string _expected;
    private readonly Func<string, T?> _parse;

    public Flag(string name, string helpName, string description, string expected, Func<string, T?> parse)
        : base(name) => (HelpName, Description, _expected, _parse) = (helpName, description, expected, parse);

    /// <summary>Null when the flag is not given.</summary>
    public T? Read(ParseResult parsed) =>
        parsed.GetValue(this) is { } text ? _parse(text) ?? throw new InvalidInputException($"{Name} is \"{text}\", but must be {_expected}") : null;
}

/// <summary>The kinds of flag that the commands share.</summary>
internal static class Flags
{
    /// <param name="choices">As they are typed, such as "device|usable".</param>
    public static Flag<T> Choice<T>(string name, string choices, string description)
        where T : struct, Enum => new(name, choices, description, "one of " + choices.Replace("|", ", ", StringComparison.Ordinal),
            text => choices.Split('|').Contains(text, StringComparer.OrdinalIgnoreCase) ? Spelling.Parse<T>(text) : null);

    public static Flag<GamutKind> Kind() =>
        Choice<GamutKind>("--kind", "device|usable", "Which gamut to use. Default: usable if every source has one, else device.");

    public static Flag<double> Positive(string name, string description) =>
        new(name, "N", description, "a number above 0", text => Number(text) is > 0 and var number ? number : null);

    public static Flag<int> Count(string name, int least, int most, string description) =>
        new(name, "N", description, $"a whole number from {least} to {most}",
            text => int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count >= least && count <= most ? count : null);

    public static Flag<double> Share(string name, string description) =>
        new(name, "X", description, "a fraction from 0 to 1, such as 0.95, or a percentage, such as 95%",
            text => (text.EndsWith('%') ? Number(text[..^1]) / 100 : Number(text)) is >= 0 and <= 1 and var share ? share : null);

    public static Option<string> Text(string name, string helpName, string description) => new(name) { HelpName = helpName, Description = description };

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;
}
