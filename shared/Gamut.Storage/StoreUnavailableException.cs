namespace Gamut.Storage;

/// <summary>The store cannot be reached or written for now. The same call can succeed later.</summary>
internal sealed class StoreUnavailableException(string message, Exception innerException) : Exception(message, innerException);
