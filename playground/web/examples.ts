// The programs to start from.

export interface Example {
  group: string;
  title: string;
  program: string;
  input: string;
}

/** The cases of Nakanishi and Ohno (1979): the rules, the statements, and the parameters of `F` if it is called. */
const PAPER: [string, string, string?][] = [
  ["E1.i", "A := B-C*(D-E F)/G\nZ := A+1"],
  ["E1.ii", "A := B-C*(D-E\nIF X=0 THEN END"],
  ["E1.iii", "A := B-(C*(D-E)/G := G+1"],
  ["E1.iv", "A := B-C*(D-E, F)/G"],
  ["E2", "A := B-C*\nIF X=0 THEN END"],
  ["E3", "A := B-C*/D"],
  ["E4.i", "A := F(A+B, C-D E)", "INT P, INT Q, INT R"],
  ["E4.ii", "A := F(A+B, C-D\nIF A=B THEN END", "INT P, INT Q"],
  ["E4.iii", "A := F(A+B := A+1", "INT P"],
  ["E4.iv", "A := F(A+B, C-D $ E)", "INT P, INT Q, INT R"],
  ["E1.i, E1.iii", "A := B-C*(D-E F := F+1"],
];

/** The names are declared, so that the mistake of the case gets the only message. */
function paperCase([rules, statements, parameters]: (typeof PAPER)[number]): Example {
  const names = new Set(statements.match(/\b[A-Z]\b/g));
  if (parameters) names.delete("F");
  const func = parameters ? `\nINT FUNC F(${parameters})\n  RETURN(P)\n` : "";
  return {
    group: "The cases of Nakanishi and Ohno",
    title: `${rules}: ${statements.replace("\n", " ")}`,
    program: `INT ${[...names].sort().join(", ")}\n\n${statements}\n${func}`,
    input: "",
  };
}

function correctProgram([title, program]: [string, string]): Example {
  const input = /Try the input:\s*(.*?)\s*\*\//s.exec(program)?.[1].replace(/\s+/g, " ");
  return { group: "Programs to run", title, program, input: input ?? "" };
}

export const EXAMPLES: Example[] = [
  { group: "Start here", title: "three mistakes", program: FIRST_PROGRAM, input: "" },
  ...Object.entries(PROGRAMS).map(correctProgram),
  ...PAPER.map(paperCase),
];

export const FIRST_GRAMMAR = `E -> E + T | T
T -> T * F | F
F -> ( E ) | id
`;

export const FIRST_TOKENS = "id + * ( id";
