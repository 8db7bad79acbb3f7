using System.Net;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Bestand.Cli.Page;

/// <summary>
/// Kestrel on the loopback. It has no host around it, so no setting in a file or the environment can make it listen elsewhere.
/// </summary>
internal sealed class PageServer : IDisposable
{
    /// <summary>For all but a dropped file. A scenario of fifty groups takes a twentieth of it.</summary>
    private const int MostBytesOfRequest = 1 << 20;

    /// <summary>Runs share the pool's threads with the server, which must not wait for them.</summary>
    private const int ThreadsPerCore = 8;

    private readonly KestrelServer server;

    /// <summary>Begins to listen, on any free port if that is 0.</summary>
    public PageServer(ScenarioStore store, int port)
    {
        ThreadPool.SetMinThreads(ThreadsPerCore * Environment.ProcessorCount, Environment.ProcessorCount);
        var options = new KestrelServerOptions { AddServerHeader = false, Limits = { MaxRequestBodySize = MostBytesOfRequest } };
        ListenOptions? listening = null;
        options.Listen(IPAddress.Loopback, port, own => listening = own);
        listening!.Protocols = HttpProtocols.Http1;

        var gate = new Gate();
        var sockets = new SocketTransportFactory(Options.Create(new SocketTransportOptions()), NullLoggerFactory.Instance);
        server = new KestrelServer(Options.Create(options), sockets, NullLoggerFactory.Instance);
        server.StartAsync(new Application(new Routes(store, gate)), CancellationToken.None).GetAwaiter().GetResult();
        Address = $"http://{listening.IPEndPoint}{gate.Prefix}";
    }

    /// <summary>The page's address, with its key.</summary>
    public string Address { get; }

    public void Dispose() => server.Dispose();

    private sealed class Application(Routes routes) : IHttpApplication<HttpContext>
    {
        public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

        public Task ProcessRequestAsync(HttpContext context) => routes.Answer(context);

        public void DisposeContext(HttpContext context, Exception? exception) { }
    }
}
