using Gamut.Colorimetry;

namespace Gamut.Analysis;

/// <summary>One item of <see cref="GamutMetadata"/>, for forms, tables and flags.</summary>
public sealed class MetadataField
{
    public const int MaxLength = 500;
    private readonly Func<GamutMetadata, string?> _get;
    private readonly Func<GamutMetadata, string?, GamutMetadata> _set;

    internal MetadataField(string name, string label, bool isRequired, Func<GamutMetadata, string?> get, Func<GamutMetadata, string?, GamutMetadata> set) =>
        (Name, Label, IsRequired, _get, _set) = (name, label, isRequired, get, set);

    /// <summary>The name in JSON.</summary>
    public string Name { get; }

    public string Label { get; }

    /// <summary>Whether clause 7 requires it.</summary>
    public bool IsRequired { get; }

    public string? Get(GamutMetadata metadata) => _get(metadata);

    /// <summary>Checks a user's value and puts it in. A blank value clears the item.</summary>
    /// <exception cref="InvalidInputException">The value is too long, or not one that the item can have.</exception>
    public GamutMetadata Set(GamutMetadata metadata, string? value)
    {
        value = value?.Trim();
        if (string.IsNullOrEmpty(value))
        {
            return _set(metadata, null);
        }

        if (value != OneLine(value))
        {
            throw new InvalidInputException($"{Name} must be one line of at most {MaxLength} characters");
        }

        return _set(metadata, (Name, value.ToUpperInvariant()) switch
        {
            ("measurementCondition", ("M0" or "M1" or "M2" or "M3") and var condition) => condition,
            ("measurementCondition", _) => throw Refuse("M0, M1, M2 or M3"),
            ("colorSpace", "CIELAB") => "CIELAB",
            ("colorSpace", _) => throw Refuse("CIELAB"),
            ("observer", "2" or "2°" or "10" or "10°") => value.TrimEnd('°'),
            ("observer", _) => throw Refuse("2 or 10"),
            ("illuminant", var illuminant) => illuminant,
            _ => value,
        });

        InvalidInputException Refuse(string allowed) => new($"{Name} is \"{value}\", but must be {allowed}");
    }

    internal static string OneLine(string text)
    {
        var length = text.Length <= MaxLength ? text.Length : char.IsHighSurrogate(text[MaxLength - 1]) ? MaxLength - 1 : MaxLength;
        var letters = text.ToCharArray(0, length);
        for (var i = 0; i < letters.Length; i++)
        {
            letters[i] = char.IsControl(letters[i]) ? ' ' : letters[i];
        }

        return new string(letters);
    }
}
