using Bestand.Files;

namespace Bestand.Tests.Files;

/// <summary>Bounds and margins of error are neither causes nor lives.</summary>
public sealed class UncertaintyTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("death_rate,lower_ci,upper_ci")]
    [InlineData("death_rate,death_lower,death_upper")]
    [InlineData("death_rate,conf.low,conf.high")]
    [InlineData("death_rate,LowerCI95,UpperCI95")]
    [InlineData("death_rate,2.5%,97.5%")]
    [InlineData("death_rate,SE,95% CI")]
    [InlineData("qx,m.e.(qx),se(qx)")]
    [InlineData("qx,qx_lo,qx_hi")]
    [InlineData("qx,qx_l95,qx_u95")]
    [InlineData("qx,Margin of error of qx,qx ±")]
    [InlineData("Sterblichkeit,Sterblichkeit Untergrenze,Sterblichkeit obere Grenze")]
    [InlineData("Tod,Standardfehler,95%-Konfidenzintervall")]
    [InlineData("Tod,KI unten,KI oben")]
    [InlineData("décès,borne inférieure,borne supérieure")]
    [InlineData("quotient,écart-type du quotient,quotient IC 95 %")]
    [InlineData(",Standard error,\nage,qx,qx,px")]
    public void OnlyTheEstimateIsRead(string headers)
    {
        string first = headers.Contains('\n') ? "" : "age";
        LifeFile file = InputFile.ReadLife(scratch.Write("life.csv", $"{first},{headers}\n60,0.1,0.08,0.12\n61,0.2,0.17,0.23\n"));
        Near(0.9 * 0.8, file.Life.Survival(2));
        Assert.Contains(file.Notes, note => note.StartsWith("Bounds and margins", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("death,lapse,lapse_se", 0.7)]
    [InlineData("death,lapse,CI", 0.65)]
    [InlineData("death,lapse,lower limb injury", 0.65)]
    public void CausesAreToldFromTheirErrors(string headers, double staying) =>
        Near(staying, Read($"age,{headers}\n60,0.1,0.2,0.05\n61,0.1,0.3,0.06\n").Survival(1));

    [Theory]
    [InlineData("DE,SE")]
    [InlineData("qx_DE,qx_SE")]
    [InlineData("low,high")]
    [InlineData("middle management,upper management")]
    [InlineData("qx_lower,qx_upper")]
    public void TwoLivesOrBoundsAloneAreOffered(string headers)
    {
        string text = $"age,{headers}\n60,0.1,0.2\n61,0.1,0.3\n";
        string second = headers.Split(',')[1];
        Refused(() => Read(text), $"#column={second}\"");
        Near(0.8, Read(text, $"#column={second}").Survival(1));
    }

    [Fact]
    public void ALifeTableInAnotherLanguageIsNoTableOfCauses()
    {
        const string Text = "age,Sopravviventi,Decessi,Rischio\n60,1000,100,0.1\n61,900,180,0.2\n";
        Refused(() => Read(Text), "#column=Sopravviventi\"", "#column=Rischio\"");
        Near(0.9 * 0.8, Read(Text, "#column=Rischio").Survival(2));
    }

    private Lifetime Read(string text, string selectors = "") => InputFile.ReadLife(scratch.Write("life.csv", text) + selectors).Life;
}
