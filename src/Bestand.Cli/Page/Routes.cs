using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Bestand.Reports;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Bestand.Cli.Page;

/// <summary>Answers the requests that the gate lets in.</summary>
internal sealed class Routes(ScenarioStore store, Gate gate)
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; connect-src 'self'; img-src data:; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private const string Json = "application/json";
    private const string Text = "text/plain; charset=utf-8";

    private static readonly Dictionary<string, string> TypesOfAssets = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
    };

    private readonly Answers answers = new(store);
    private readonly DroppedFiles dropped = new(store);

    public async Task Answer(HttpContext context)
    {
        IHeaderDictionary headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";
        try
        {
            await (gate.Admit(context) is { } path ? Route(context, path) : Refuse(context));
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // The page has asked anew, and no longer listens.
        }
        catch (Exception failure)
        {
            (int status, Finding error) = ReplyTo(failure);
            await Send(context, Answers.Refusal(error), status);
        }
    }

    private static (int Status, Finding Error) ReplyTo(Exception failure) =>
        failure switch
        {
            BadInputException problem => (StatusCodes.Status400BadRequest, problem.Finding),
            BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } large => (
                large.StatusCode,
                new(
                    "beyond-limit",
                    Severity.Error,
                    $"It is too large. A file may have up to {ScenarioStore.MostBytesOfFile >> 20} MB here."
                )
            ),
            JsonException or BadHttpRequestException => (
                StatusCodes.Status400BadRequest,
                new("bad-request", Severity.Error, "The request is malformed.")
            ),
            _ => (StatusCodes.Status500InternalServerError, Output.Faults.FindingOf(failure)),
        };

    private static Task Refuse(HttpContext context) =>
        Send(context, Text, "Refused. Open the whole address that bestand explore printed.\n"u8.ToArray(), StatusCodes.Status403Forbidden);

    private static Task Send(HttpContext context, Reply reply, int status = StatusCodes.Status200OK) =>
        Send(context, Json, JsonSerializer.SerializeToUtf8Bytes(reply, ContractTypes.Default.Reply), status);

    private static Task Send(HttpContext context, Download file)
    {
        context.Response.Headers.ContentDisposition = $"attachment; filename=\"{file.Name}\"";
        return Send(context, file.Type, file.Content);
    }

    private static async Task Send(HttpContext context, string type, byte[] content, int status = StatusCodes.Status200OK)
    {
        context.Response.StatusCode = status;
        context.Response.ContentType = type;
        context.Response.ContentLength = content.Length;
        await context.Response.Body.WriteAsync(content, context.RequestAborted);
    }

    private static Task SendAsset(HttpContext context, string name)
    {
        using Stream? asset = typeof(Routes).Assembly.GetManifestResourceStream($"page/{name}");
        if (asset is null)
        {
            return NotFound(context);
        }

        var content = new byte[asset.Length];
        asset.ReadExactly(content);
        return Send(context, TypesOfAssets[Path.GetExtension(name)], content);
    }

    private static Task NotFound(HttpContext context) =>
        Send(context, Text, "There is no such thing here.\n"u8.ToArray(), StatusCodes.Status404NotFound);

    /// <summary>The work gets a thread of its own, so that the server's stay free to see that it is no longer wanted.</summary>
    private static Task<T> Worked<T>(HttpContext context, Func<Question, CancellationToken, T> work) =>
        Worked(context, ContractTypes.Default.Question, work);

    private static async Task<T> Worked<TAsked, T>(HttpContext context, JsonTypeInfo<TAsked> type, Func<TAsked, CancellationToken, T> work)
    {
        CancellationToken aborted = context.RequestAborted;
        TAsked question = await JsonSerializer.DeserializeAsync(context.Request.Body, type, aborted) ?? throw new JsonException();
        return await Task.Factory.StartNew(() => work(question, aborted), aborted, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private async Task Route(HttpContext context, string path) =>
        await (
            (context.Request.Method, path) switch
            {
                ("GET", "") => SendAsset(context, "index.html"),
                ("GET", "report.css") => Send(context, TypesOfAssets[".css"], Encoding.UTF8.GetBytes(Report.Style)),
                ("GET", "opening") => Send(
                    context,
                    Json,
                    JsonSerializer.SerializeToUtf8Bytes(store.Opening, ContractTypes.Default.Opening)
                ),
                ("GET", _) => SendAsset(context, path),
                ("POST", "run") => Send(context, await Worked(context, answers.Run)),
                ("POST", "ranking") => Send(context, await Worked(context, answers.Rank)),
                ("POST", "report") => Send(context, await Worked(context, answers.ReportOf)),
                ("POST", "workbook") => Send(context, await Worked(context, answers.WorkbookOf)),
                ("POST", "scenario") => Send(context, await Worked(context, (question, _) => answers.ScenarioOf(question))),
                ("POST", "intake") => Send(context, Json, await Worked(context, ContractTypes.Default.Intake, ViewOf)),
                ("POST", "file") => Send(context, await Keep(context)),
                _ => NotFound(context),
            }
        );

    private byte[] ViewOf(Intake intake, CancellationToken cancellation) =>
        JsonSerializer.SerializeToUtf8Bytes(new IntakeRun(intake, dropped, cancellation).View(), ContractTypes.Default.IntakeView);

    private async Task<Reply> Keep(HttpContext context)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = ScenarioStore.MostBytesOfFile;
        using var content = new MemoryStream();
        await context.Request.Body.CopyToAsync(content, context.RequestAborted);
        content.Position = 0;
        IQueryCollection query = context.Request.Query;
        return new Reply { Name = store.Keep(query["source"].ToString(), query["name"].ToString(), content) };
    }
}
