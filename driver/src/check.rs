//! `simplc FILE...`

use std::io;

use simpl_frontend::{Bump, Options};

use crate::batch;
use crate::cli::{CheckArgs, Format};
use crate::emit::Emitter;
use crate::input::{self, Input};
use crate::output::Output;
use crate::report::{self, Report};

pub fn run(args: &CheckArgs, out: &mut Output) -> io::Result<()> {
    let inputs = input::expand(&args.files);
    batch::run(&inputs, out, |input, out| {
        check(args, input, inputs.len() > 1, out)
    })?;
    report::summary(&args.report, out)
}

fn check(args: &CheckArgs, input: &Input, one_of_many: bool, out: &mut Output) -> io::Result<()> {
    let name = input.name();
    let source = match input.read() {
        Ok(source) => source,
        Err(trouble) => return out.fail(&name, &trouble),
    };
    if args.syntax_only && args.emit.is_none() && simpl_frontend::is_well_formed(&source.text) {
        out.tally.files += 1;
        return Ok(());
    }
    let arena = Bump::new();
    let options = options(args);
    let checked = simpl_frontend::check(&source.text, &arena, &options);
    let report = Report::new(&args.report, &name, &source.text, &checked);
    out.tally += report.tally;
    let Some(stage) = args.emit else {
        return report.print(out);
    };

    let emitter = Emitter::new(
        stage,
        &name,
        &source.text,
        &checked,
        options.recovery.as_deref(),
    );
    match args.report.format {
        Format::Json => {
            emitter.json(report.json(), out.stdout)?;
            return report.print_omitted(out);
        }
        Format::Dot => emitter.dot(out.stdout)?,
        Format::Human | Format::Short => emitter.text(one_of_many, out.stdout)?,
    }
    out.stdout.flush()?;
    report.print(out)
}

fn options(args: &CheckArgs) -> Options {
    let mut options = Options::default();
    options.syntax_only = args.syntax_only;
    options.recovery = args.recovery.engine();
    options
}
