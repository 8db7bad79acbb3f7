namespace Bestand;

/// <summary>Input that cannot be used. The message names the cause, in words fit to show to a user.</summary>
public sealed class BadInputException : ArgumentException
{
    private const string AnyCode = "bad-input";

    /// <summary>Creates the exception with a message for the user.</summary>
    public BadInputException(string message)
        : base(message) => Finding = new Finding(AnyCode, Severity.Error, message);

    /// <summary>Creates the exception with a message for the user and the failure behind it.</summary>
    public BadInputException(string message, Exception innerException)
        : base(message, innerException) => Finding = new Finding(AnyCode, Severity.Error, message);

    private BadInputException(Finding finding, Exception? innerException)
        : base(message: null, innerException) => Finding = finding with { Severity = Severity.Error };

    /// <summary>The same as a value: its code, its place and its offers.</summary>
    public Finding Finding { get; }

    /// <inheritdoc/>
    public override string Message => Finding.Message;

    /// <summary>The exception for a finding, which it makes an error.</summary>
    public static BadInputException Of(Finding finding, Exception? innerException = null)
    {
        ArgumentNullException.ThrowIfNull(finding);
        return new BadInputException(finding, innerException);
    }

    /// <summary>Runs something, and adds what is known here to the finding of whatever is wrong.</summary>
    internal static T Placed<T>(Func<T> work, Func<Finding, Finding> place)
    {
        try
        {
            return work();
        }
        catch (BadInputException problem)
        {
            throw Of(place(problem.Finding), problem.InnerException);
        }
    }
}
