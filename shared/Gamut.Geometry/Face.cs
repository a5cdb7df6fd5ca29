namespace Gamut.Geometry;

/// <summary>
/// A triangle, as three vertex indices, clockwise seen from outside. With the axes in the order L*, a*, b*,
/// that makes (B − A) × (C − A) point inwards.
/// </summary>
public readonly record struct Face(int A, int B, int C);
