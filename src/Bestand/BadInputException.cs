namespace Bestand;

/// <summary>Input that cannot be used. The message names the cause, in words fit to show to a user.</summary>
public sealed class BadInputException : ArgumentException
{
    /// <summary>Creates the exception with a message for the user.</summary>
    public BadInputException(string message)
        : base(message) { }

    /// <summary>Creates the exception with a message for the user and the failure behind it.</summary>
    public BadInputException(string message, Exception innerException)
        : base(message, innerException) { }
}
