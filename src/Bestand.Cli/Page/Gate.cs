using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace Bestand.Cli.Page;

/// <summary>
/// Lets in only the page itself. The key keeps out other users of the machine, the Host a name that a foreign site has pointed at the
/// loopback, and the Origin that site's scripts and forms.
/// </summary>
internal sealed class Gate
{
    private static readonly string[] OwnNames = ["127.0.0.1", "localhost"];

    /// <summary>What every path begins with. As a folder, it is passed on to all that the page asks for.</summary>
    /// <remarks>A GUID has 122 bits from the system's secure generator. RandomNumberGenerator would need OpenSSL on Linux.</remarks>
    public string Prefix { get; } = $"/{Guid.NewGuid():N}/";

    /// <summary>The path after the key; null for a request that is refused.</summary>
    public string? Admit(HttpContext context)
    {
        HttpRequest request = context.Request;
        string path = request.Path.Value ?? "";
        string host = request.Headers.Host.ToString();
        bool isOwnHost = Array.Exists(OwnNames, name => host == $"{name}:{context.Connection.LocalPort}");
        bool isOwnOrigin = request.Headers.Origin.Count == 0 || request.Headers.Origin == $"http://{host}";
        return isOwnHost && isOwnOrigin && HasKey(path) ? path[Prefix.Length..] : null;
    }

    private bool HasKey(string path) =>
        path.Length >= Prefix.Length
        && CryptographicOperations.FixedTimeEquals(
            MemoryMarshal.AsBytes(path.AsSpan(0, Prefix.Length)),
            MemoryMarshal.AsBytes(Prefix.AsSpan())
        );
}
