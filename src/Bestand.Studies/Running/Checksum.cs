using Org.BouncyCastle.Crypto.Digests;
using Org.BouncyCastle.Crypto.IO;

namespace Bestand.Studies;

/// <summary>SHA-256. The runtime's own would need OpenSSL on Linux.</summary>
internal static class Checksum
{
    public static string Of(Stream content)
    {
        var digest = new Sha256Digest();
        using var sink = new DigestSink(digest);
        content.CopyTo(sink);
        var bytes = new byte[digest.GetDigestSize()];
        digest.DoFinal(bytes);
        return Convert.ToHexStringLower(bytes);
    }
}
