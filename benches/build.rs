//! Runs both of LALRPOP's back ends on each of its grammars.

use std::path::PathBuf;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=grammars");
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    for name in ["arithmetic", "json"] {
        let text = std::fs::read_to_string(format!("grammars/{name}.lalrpop"))?;
        for back_end in ["table_driven", "recursive_ascent"] {
            let text = text.replacen("\ngrammar", &format!("\n#[{back_end}]\ngrammar"), 1);
            std::fs::write(out.join(format!("{name}_{back_end}.lalrpop")), text)?;
        }
    }
    lalrpop::Configuration::new().set_out_dir(&out).process_dir(&out)
}
