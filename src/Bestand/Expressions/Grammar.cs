using Pidgin;
using static Pidgin.Parser;
using static Pidgin.Parser<char>;

namespace Bestand.Expressions;

/// <summary>The grammar of formulas, from the tightest operator to the loosest.</summary>
internal static class Grammar
{
    private static readonly Parser<char, int> Here = CurrentOffset;
    private static readonly Parser<char, char> NameLetter = Token(letter => char.IsLetterOrDigit(letter) || letter == '_');
    private static readonly Parser<char, Syntax> Inner = Rec(() => Disjunction!);
    private static readonly Parser<char, Syntax> Value = OneOf(Number(), Text(), ColumnName(), Bracket(), NameOrCall());
    private static readonly Parser<char, Syntax> Signed = Map(Negated, Here, Sign(), Powers());
    private static readonly Parser<char, Syntax> Product = Chain(Signed, ("*", Operator.Multiply), ("/", Operator.Divide));
    private static readonly Parser<char, Syntax> Sum = Chain(Product, ("+", Operator.Add), ("-", Operator.Subtract));

    private static readonly Parser<char, Syntax> Comparison = Chain(
        Sum,
        ("<=", Operator.AtMost),
        (">=", Operator.AtLeast),
        ("<", Operator.Less),
        (">", Operator.Greater),
        ("==", Operator.Equal),
        ("!=", Operator.Unequal)
    );

    private static readonly Parser<char, Syntax> Denial = Map(Denied, Here, Symbol("not").Many(), Comparison);
    private static readonly Parser<char, Syntax> Conjunction = Chain(Denial, ("and", Operator.And));
    private static readonly Parser<char, Syntax> Disjunction = Chain(Conjunction, ("or", Operator.Or));
    private static readonly Parser<char, Syntax> Whole = SkipWhitespaces.Then(Disjunction).Before(End);

    /// <summary>The formula, or else null and the place where it stops making sense. Its brackets must not be too deep.</summary>
    public static (Syntax? Formula, int Place) Parse(string text)
    {
        Result<char, Syntax> result = Whole.Parse(text);
        return result.Success ? (result.Value, 0) : (null, (int)result.Error!.ErrorOffset);
    }

    private static Parser<char, string> Symbol(string text)
    {
        Parser<char, string> symbol = char.IsLetter(text[0]) ? CIString(text).Before(Not(NameLetter)) : String(text);
        return Try(symbol).Before(SkipWhitespaces);
    }

    private static Parser<char, Syntax> Chain(Parser<char, Syntax> operand, params (string Symbol, Operator Operator)[] operators)
    {
        Parser<char, Operator> sign = OneOf(operators.Select(own => Symbol(own.Symbol).ThenReturn(own.Operator)));
        Parser<char, ChainLink> link = Map((place, own, right) => new ChainLink(place, own, right), Here, sign, operand);
        return Map((first, links) => links.Any() ? new ChainSyntax(first, [.. links]) : first, operand, link.Many());
    }

    private static Parser<char, Syntax> Number()
    {
        Parser<char, char> digit = Token(char.IsAsciiDigit);
        Parser<char, char> groupMark = Try(OneOf('\'', '’').Then(digit));
        Parser<char, Unit> digits = OneOf(digit, Char('.')).Then(OneOf(digit, Char('.'), groupMark).SkipMany());
        Parser<char, Unit> exponent = Try(CIChar('e').Then(OneOf('+', '-').Optional()).Then(digit.SkipAtLeastOnce()));
        Parser<char, double?> number = digits.Then(exponent.Optional())
            .Then(Try(SkipWhitespaces.Then(Char('%'))).Optional())
            .Slice((text, _) => NumberSyntax.Parse(text.ToString()))
            .Assert(value => value is not null);
        return Map((place, value) => (Syntax)new NumberLiteral(place, value!.Value), Here, number).Before(SkipWhitespaces);
    }

    private static Parser<char, string> Enclosed(char open, char close) =>
        AnyCharExcept(close).ManyString().Between(Char(open), Char(close)).Before(SkipWhitespaces);

    private static Parser<char, Syntax> Text() => Map((place, text) => (Syntax)new TextLiteral(place, text), Here, Enclosed('\'', '\''));

    private static Parser<char, Syntax> ColumnName() =>
        Map((place, name) => (Syntax)new NameSyntax(place, name.Trim(), IsBracketed: true), Here, Enclosed('[', ']'));

    private static Parser<char, Syntax> Bracket() =>
        Map((place, inner) => (Syntax)new NestedSyntax(place, inner), Here, Inner.Between(Symbol("("), Symbol(")")));

    private static Parser<char, Syntax> NameOrCall()
    {
        static Syntax Named(int place, string name, Maybe<IEnumerable<Syntax>> arguments) =>
            arguments.HasValue ? new CallSyntax(place, name, [.. arguments.Value]) : new NameSyntax(place, name);

        Parser<char, string> name = NameLetter.AtLeastOnceString().Before(SkipWhitespaces);
        return Map(Named, Here, name, Inner.Separated(Symbol(",")).Between(Symbol("("), Symbol(")")).Optional());
    }

    /// <summary>Whether the leading signs make a minus.</summary>
    private static Parser<char, bool> Sign() =>
        OneOf(Symbol("-"), Symbol("+")).Many().Select(signs => signs.Count(sign => sign == "-") % 2 == 1);

    /// <summary>Powers are read as a list and joined from the right, so that a long tower does not recurse.</summary>
    private static Parser<char, Syntax> Powers()
    {
        static Syntax Joined(Syntax first, IEnumerable<(int Place, bool IsNegative, Syntax Value)> exponents)
        {
            ChainLink? above = null;
            foreach ((int place, bool isNegative, Syntax value) in exponents.Reverse())
            {
                Syntax exponent = above is null ? value : new NestedSyntax(place, new ChainSyntax(value, [above]));
                above = new ChainLink(place, Operator.Power, Negated(place, isNegative, exponent));
            }

            return above is null ? first : new ChainSyntax(first, [above]);
        }

        var exponent = Map((place, isNegative, value) => (place, isNegative, value), Here.Before(Symbol("^")), Sign(), Value);
        return Map(Joined, Value, exponent.Many());
    }

    private static Syntax Negated(int place, bool isNegative, Syntax value) =>
        isNegative ? new ChainSyntax(new NumberLiteral(place, 0), [new ChainLink(place, Operator.Subtract, value)]) : value;

    private static Syntax Denied(int place, IEnumerable<string> nots, Syntax value)
    {
        Operator test = nots.Count() % 2 == 1 ? Operator.Equal : Operator.Unequal;
        return nots.Any() ? new ChainSyntax(value, [new ChainLink(place, test, new NumberLiteral(place, 0))]) : value;
    }
}
