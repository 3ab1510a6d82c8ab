//! A regular program in three languages, line for line. All its functions have one shape.

/// The same program in each language.
#[derive(Default)]
pub struct Program {
    pub simpl: String,
    pub lua: String,
    pub c: String,
}

/// A function takes 17 lines.
pub fn program(functions: usize) -> Program {
    Program {
        simpl: SIMPL.text(functions),
        lua: LUA.text(functions),
        c: C.text(functions),
    }
}

/// How a language writes the program. `{n}` is a function's number, `{m}` that of the one before.
struct Language {
    prologue: &'static str,
    function: &'static str,
    epilogue: &'static str,
}

const SIMPL: Language = Language {
    prologue: "INT calls\nINT FUNC f0(INT a, INT b) RETURN(a + b)\n",
    function: "\
INT FUNC f{n}(INT first, INT limit)
  INT index, total, step
  index := 0
  total := first + {n}
  step := limit * 2 - first / 3
  WHILE index < limit DO
    IF total > 1000 .AND. step <> 7 THEN
      total := total - f{m}(index, step + 1)
    ELSE
      total := total + (index + step) * 3
    END
    index := index + 1
  END
  calls := calls + 1
  RETURN(total + step)


",
    epilogue: "PROC main WRITEL(f1(1, 2))\nSTART main\n",
};

const LUA: Language = Language {
    prologue: "calls = 0\nfunction f0(a, b) return a + b end\n",
    function: "\
function f{n}(first, limit)
  local index, total, step
  index = 0
  total = first + {n}
  step = limit * 2 - first // 3
  while index < limit do
    if total > 1000 and step ~= 7 then
      total = total - f{m}(index, step + 1)
    else
      total = total + (index + step) * 3
    end
    index = index + 1
  end
  calls = calls + 1
  return total + step
end

",
    epilogue: "print(f1(1, 2))\n",
};

const C: Language = Language {
    prologue: "int printf(const char *, ...); long calls;\nlong f0(long a, long b) { return a + b; }\n",
    function: "\
long f{n}(long first, long limit) {
  long index, total, step;
  index = 0;
  total = first + {n};
  step = limit * 2 - first / 3;
  while (index < limit) {
    if (total > 1000 && step != 7) {
      total = total - f{m}(index, step + 1);
    } else {
      total = total + (index + step) * 3;
    }
    index = index + 1;
  }
  calls = calls + 1;
  return total + step;
}

",
    epilogue: "int main(void) { printf(\"%ld\\n\", f1(1, 2)); }\n",
};

impl Language {
    fn text(&self, functions: usize) -> String {
        let function = |n: usize| {
            self.function
                .replace("{n}", &n.to_string())
                .replace("{m}", &(n - 1).to_string())
        };
        [
            self.prologue,
            &(1..=functions).map(function).collect::<String>(),
            self.epilogue,
        ]
        .concat()
    }
}
