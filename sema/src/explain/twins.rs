//! The names that other languages have built in, as data. `library.rs` and `definitions.rs` use them.

use crate::Type;
use crate::types::Need;

/// What a foreign name does.
pub(super) struct Twin {
    /// Its names in lower case, with blanks between them.
    pub names: &'static str,
    pub arguments: &'static [Need],
    /// Unknown stands for the common type of the arguments.
    pub result: Type,
    pub form: Form,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// SIMPL writes this. `$1` is the first argument, and `#1` the same in parentheses if it needs
    /// them. A template in `{ }` gets parentheses if it is an operand itself.
    Template(&'static str),
    /// SIMPL has no such function, but this definition can be added. `NAME` and `TYPE` are filled in,
    /// and a tab stands for a step of indentation.
    Definition(&'static str),
    /// A REAL with this value can be declared.
    Constant(&'static str),
    /// The template depends on the arguments or the surroundings.
    Special(Special),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Special {
    Ceiling,
    Code,
    Floor,
    Infinity,
    LastSubscript,
    Nothing,
    Number,
    Numeral(&'static str),
    Power,
    RealFromText,
    Round,
    Sqr,
    Substr,
    Substring,
    Truth(&'static str),
}

const fn twin(names: &'static str, arguments: &'static [Need], result: Type, form: Form) -> Twin {
    Twin {
        names,
        arguments,
        result,
        form,
    }
}

/// The first row whose name and arguments fit is taken.
#[rustfmt::skip]
pub(super) const TWINS: &[Twin] = {
    use Form::{Constant, Definition, Template};
    use Need::{Int, Number, Scalar, Text, TextOrArray};
    const fn special(special: Special) -> Form { Form::Special(special) }
    &[
        twin("true", &[], Type::Int, Template("1")),
        twin("false", &[], Type::Int, Template("0")),
        twin("yes on", &[], Type::Unknown, special(Special::Truth("1"))),
        twin("no off", &[], Type::Unknown, special(Special::Truth("0"))),
        twin("zero", &[], Type::Unknown, special(Special::Numeral("0"))),
        twin("one", &[], Type::Unknown, special(Special::Numeral("1"))),
        twin("two", &[], Type::Unknown, special(Special::Numeral("2"))),
        twin("ten", &[], Type::Unknown, special(Special::Numeral("10"))),
        twin("inf infinity huge_val dbl_max realmax", &[], Type::Unknown, special(Special::Infinity)),
        twin("none nil null nullptr undefined vbnullstring", &[], Type::Unknown, special(Special::Nothing)),
        twin(END_OF_INPUT, &[], Type::Int, Template("EOI")),
        twin(END_OF_INPUT, &[Scalar], Type::Int, Template("EOI")),
        twin("endl newline vbcrlf vblf vbnewline lineending", &[], Type::Char, Template("CHARVAL(10)")),
        twin("vbtab", &[], Type::Char, Template("CHARVAL(9)")),
        twin("int_min long_min minint intmin", &[], Type::Int, Template("{-9223372036854775807 - 1}")),
        twin("maxint int_max long_max intmax maxsize", &[], Type::Int, Template("9223372036854775807")),
        twin("pi m_pi", &[], Type::Real, Constant("3.14159")),
        twin("not", &[Int], Type::Int, Template(".NOT. ($1)")),

        twin("len strlen size numel len_trim strlength nchar", &[TextOrArray], Type::Int, Template("LENGTH($1)")),
        twin("high ubound", &[TextOrArray], Type::Int, special(Special::LastSubscript)),
        twin("str tostring to_string tostr to_s inttostr floattostr cstr num2str int2str itoa valueof", &[Scalar], Type::String, Template("STRINGF($1)")),
        twin("trunc truncate fix ifix integer toint to_i atoi atol stoi strtoint parseint int32 int64 toint32 tointeger", &[Scalar], Type::Int, Template("INTF($1)")),
        twin("float", &[Text], Type::Real, special(Special::RealFromText)),
        twin("float float32 float64 double todouble dble tofloat to_f atof stod stof strtofloat parsefloat parsedouble cdbl csng str2double", &[Scalar], Type::Real, Template("REALF($1)")),
        twin("val tonumber number str2num", &[Scalar], Type::Unknown, special(Special::Number)),
        twin("ord asc ichar iachar", &[Text], Type::Int, special(Special::Code)),
        twin("chr chrw achar rune fromcharcode", &[Int], Type::Char, Template("CHARVAL($1)")),

        twin("fabs iabs labs absolute", &[Number], Type::Unknown, Template("ABS($1)")),
        twin("sqrtf squareroot square_root", &[Number], Type::Real, Template("SQRT($1)")),
        twin("isqrt", &[Int], Type::Int, Template("INTF(SQRT($1))")),
        twin("hypot", &[Number, Number], Type::Real, Template("SQRT(#1 * #1 + #2 * #2)")),
        twin("sign sgn signum", &[Number], Type::Int, Template("{($1 > 0) - ($1 < 0)}")),
        twin("sqr", &[Number], Type::Unknown, special(Special::Sqr)),
        twin("rem modulo remainder fmod", &[Int, Int], Type::Int, Template("MOD($1, $2)")),
        twin("div idivide", &[Int, Int], Type::Int, Template("{#1 / #2}")),
        twin("odd isodd", &[Int], Type::Int, Template("{MOD($1, 2) <> 0}")),
        twin("even iseven", &[Int], Type::Int, Template("{MOD($1, 2) = 0}")),
        twin("succ", &[Int], Type::Int, Template("{#1 + 1}")),
        twin("pred", &[Int], Type::Int, Template("{#1 - 1}")),
        twin("succ", &[Need::Char], Type::Char, Template("CHARVAL(INTVAL($1) + 1)")),
        twin("pred", &[Need::Char], Type::Char, Template("CHARVAL(INTVAL($1) - 1)")),
        twin("round nint lround cint clng", &[Number], Type::Int, special(Special::Round)),
        twin("cint clng", &[Text], Type::Int, Template("INTF($1)")),
        twin("round", &[Number, Int], Type::Real, special(Special::Round)),
        twin("floor", &[Number], Type::Int, special(Special::Floor)),
        twin("ceil ceiling", &[Number], Type::Int, special(Special::Ceiling)),
        twin("pow power", &[Number, Number], Type::Unknown, special(Special::Power)),
        twin("max fmax", &[Number, Number], Type::Unknown, Definition(MAX)),
        twin("max fmax", &[Number, Number, Number], Type::Unknown, Definition(MAX)),
        twin("max fmax", &[Number, Number, Number, Number], Type::Unknown, Definition(MAX)),
        twin("min fmin", &[Number, Number], Type::Unknown, Definition(MIN)),
        twin("min fmin", &[Number, Number, Number], Type::Unknown, Definition(MIN)),
        twin("min fmin", &[Number, Number, Number, Number], Type::Unknown, Definition(MIN)),
        twin("gcd", &[Int, Int], Type::Int, Definition("REC INT FUNC NAME(INT A, INT B)\n\tIF B = 0 THEN RETURN(ABS(A)) END\n\tRETURN(NAME(B, MOD(A, B)))")),
        twin("factorial", &[Int], Type::Int, Definition("REC INT FUNC NAME(INT N)\n\tIF N < 2 THEN RETURN(1) END\n\tRETURN(N * NAME(N - 1))")),
        twin("swap", &[Scalar, Scalar], Type::Unknown, Definition("PROC NAME(REF TYPE A, REF TYPE B)\n\tTYPE KEPT\n\tKEPT := A\n\tA := B\n\tB := KEPT")),

        twin("sum", &[TextOrArray], Type::Unknown, Definition("TYPE FUNC NAME(TYPE ARRAY A)\n\tTYPE TOTAL\n\tINT I\n\tWHILE I < LENGTH(A) DO\n\t\tTOTAL := TOTAL + A(I)\n\t\tI := I + 1\n\tEND\n\tRETURN(TOTAL)")),
        twin("mean average avg", &[TextOrArray], Type::Real, Definition("REAL FUNC NAME(TYPE ARRAY A)\n\tREAL TOTAL\n\tINT I\n\tWHILE I < LENGTH(A) DO\n\t\tTOTAL := TOTAL + A(I)\n\t\tI := I + 1\n\tEND\n\tRETURN(TOTAL / LENGTH(A))")),
        twin("max maxval", &[TextOrArray], Type::Unknown, Definition("TYPE FUNC NAME(TYPE ARRAY A)\n\tINT I, BEST\n\tWHILE I < LENGTH(A) DO\n\t\tIF A(I) > A(BEST) THEN BEST := I END\n\t\tI := I + 1\n\tEND\n\tRETURN(A(BEST))")),
        twin("min minval", &[TextOrArray], Type::Unknown, Definition("TYPE FUNC NAME(TYPE ARRAY A)\n\tINT I, BEST\n\tWHILE I < LENGTH(A) DO\n\t\tIF A(I) < A(BEST) THEN BEST := I END\n\t\tI := I + 1\n\tEND\n\tRETURN(A(BEST))")),

        twin("left", &[Text, Int], Type::String, Template("#1[1, $2]")),
        twin("right", &[Text, Int], Type::String, Template("#1[LENGTH($1) - #2 + 1, $2]")),
        twin("mid copy", &[Text, Int, Int], Type::String, Template("#1[$2, $3]")),
        twin("mid", &[Text, Int], Type::String, Template("#1[$2, LENGTH($1) - #2 + 1]")),
        twin("sub", &[Text, Int, Int], Type::String, Template("#1[$2, $3 - #2 + 1]")),
        twin("substr", &[Text, Int, Int], Type::String, special(Special::Substr)),
        twin("substring slice", &[Text, Int, Int], Type::String, special(Special::Substring)),
        twin("charat", &[Text, Int], Type::Char, Template("CHARF(#1[$2 + 1, 1])")),
        twin("instr strfind", &[Text, Text], Type::Int, Template("MATCH($1, $2)")),
        twin("pos", &[Text, Text], Type::Int, Template("MATCH($2, $1)")),
        twin("find indexof", &[Text, Text], Type::Int, Template("{MATCH($1, $2) - 1}")),
        twin("contains", &[Text, Text], Type::Int, Template("{MATCH($1, $2) > 0}")),
        twin("startswith hasprefix", &[Text, Text], Type::Int, Template("{MATCH($1, $2) = 1}")),
        twin("isempty", &[Text], Type::Int, Template("{LENGTH($1) = 0}")),
        twin("equals isequal", &[Text, Text], Type::Int, Template("{#1 = #2}")),
        twin("concat strcat", &[Text, Text], Type::String, Template("{$1 .CON. $2}")),
        twin("concat strcat", &[Text, Text, Text], Type::String, Template("{$1 .CON. $2 .CON. $3}")),
        twin("isdigit", &[Need::Char], Type::Int, Template("{$1 >= \"0\" .AND. $1 <= \"9\"}")),
        twin("isupper", &[Need::Char], Type::Int, Template("{$1 >= \"A\" .AND. $1 <= \"Z\"}")),
        twin("islower", &[Need::Char], Type::Int, Template("{$1 >= \"a\" .AND. $1 <= \"z\"}")),
        twin("isalpha isletter", &[Need::Char], Type::Int, Template("($1 >= \"a\" .AND. $1 <= \"z\" .OR. $1 >= \"A\" .AND. $1 <= \"Z\")")),
        twin("toupper upcase upper ucase uppercase", &[Need::Char], Type::Char, Definition("CHAR FUNC NAME(CHAR C)\n\tIF C >= \"a\" .AND. C <= \"z\" THEN RETURN(CHARVAL(INTVAL(C) - 32)) END\n\tRETURN(C)")),
        twin("tolower lower lcase lowercase", &[Need::Char], Type::Char, Definition("CHAR FUNC NAME(CHAR C)\n\tIF C >= \"A\" .AND. C <= \"Z\" THEN RETURN(CHARVAL(INTVAL(C) + 32)) END\n\tRETURN(C)")),
        twin("toupper upcase upper ucase uppercase", &[Text], Type::String, Definition("STRING FUNC NAME(STRING S)\n\tINT I = 1\n\tWHILE I <= LENGTH(S) DO\n\t\tIF S[I, 1] >= \"a\" .AND. S[I, 1] <= \"z\" THEN\n\t\t\tS[I, 1] := CHARVAL(INTVAL(CHARF(S[I, 1])) - 32)\n\t\tEND\n\t\tI := I + 1\n\tEND\n\tRETURN(S)")),
        twin("tolower lower lcase lowercase", &[Text], Type::String, Definition("STRING FUNC NAME(STRING S)\n\tINT I = 1\n\tWHILE I <= LENGTH(S) DO\n\t\tIF S[I, 1] >= \"A\" .AND. S[I, 1] <= \"Z\" THEN\n\t\t\tS[I, 1] := CHARVAL(INTVAL(CHARF(S[I, 1])) + 32)\n\t\tEND\n\t\tI := I + 1\n\tEND\n\tRETURN(S)")),
        twin("reverse strreverse reversestring fliplr", &[Text], Type::String, Definition("STRING FUNC NAME(STRING S)\n\tSTRING TURNED\n\tINT I = 1\n\tWHILE I <= LENGTH(S) DO\n\t\tTURNED := S[I, 1] .CON. TURNED\n\t\tI := I + 1\n\tEND\n\tRETURN(TURNED)")),
        twin("rep strrep str_repeat dupestring stringofchar", &[Text, Int], Type::String, Definition(REPEATED)),
    ]
};

const MAX: &str = "TYPE FUNC NAME(TYPE A, TYPE B)\n\tIF A > B THEN RETURN(A) END\n\tRETURN(B)";
const MIN: &str = "TYPE FUNC NAME(TYPE A, TYPE B)\n\tIF A < B THEN RETURN(A) END\n\tRETURN(B)";
pub(super) const ROUND: &str =
    "INT FUNC NAME(REAL X)\n\tIF X < 0 THEN RETURN(INTF(X - 0.5)) END\n\tRETURN(INTF(X + 0.5))";
/// The definition for a text that is repeated.
pub(super) const REPEATED: &str = "STRING FUNC NAME(STRING PIECE, INT TIMES)\n\tSTRING WHOLE\n\tWHILE TIMES > 0 DO\n\t\tWHOLE := WHOLE .CON. PIECE\n\t\tTIMES := TIMES - 1\n\tEND\n\tRETURN(WHOLE)";
/// The definition for a power whose exponent is an INT.
pub(super) const POWER: &str = "TYPE FUNC NAME(TYPE BASE, INT TIMES)\n\tTYPE PRODUCT = 1\n\tWHILE TIMES > 0 DO\n\t\tPRODUCT := PRODUCT * BASE\n\t\tTIMES := TIMES - 1\n\tEND\n\tRETURN(PRODUCT)";

/// Functions that say whether the input has ended. Their argument names the file.
pub(super) const END_OF_INPUT: &str = "eof feof end_of_file seekeof";
/// Functions that give what the user types.
pub(super) const INPUT_FUNCTIONS: &str = "input raw_input inputbox prompt gets readline readln readint nextint nextdouble nextline getchar";
/// Procedures that print, and whether each ends the line.
pub(super) const OUTPUT_PROCEDURES: &[(&str, &str)] = &[
    (
        "print println writeln writeline puts disp display put_line",
        "WRITEL",
    ),
    ("printf put", "WRITE"),
];

/// Functions that have no twin, and what to do without them.
#[rustfmt::skip]
pub(super) const ABSENT: &[(&str, &str)] = &[
    ("sin cos tan atan atan2 log ln log10 exp pow power hypot gcd factorial sign sgn", "its only functions of numbers are `ABS`, `SQRT` and `MOD`, so write a FUNC for it"),
    ("max min", "compare two values with an `IF`, or go through an array in a `WHILE` loop"),
    ("sum mean sort sorted reverse reversed range append fill zeros", "go through the values in a `WHILE` loop"),
    ("rand random randint rnd randomize srand time clock", "it has no random numbers and no clock, so `READ` the value"),
    ("upper lower toupper tolower upcase ucase lcase uppercase lowercase trim strip split replace isalpha", "go through the characters `S[I, 1]` in a `WHILE` loop"),
    ("sizeof count", "`LENGTH(A)` is the number of elements of an array, or of characters of a text"),
    ("index", "`MATCH(S, T)` is where `T` first occurs in `S`, counting from 1, and else 0"),
    ("strcmp compareto", "texts are compared with `=` and `<`, as numbers are"),
    ("strcpy strcat", "a text is copied by `:=`, and texts are joined with `.CON.`"),
    ("format sprintf", "`WRITE` prints a list of values, and `STRINGF` gives the text of a number"),
    ("swap", "exchange two values by way of a third variable"),
    (INPUT_FUNCTIONS, "`READ(X)` is a statement that stores the next word of the input in `X`"),
];

pub(super) fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|it| it == name)
}
