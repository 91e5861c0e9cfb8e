//! What being ready to recover costs on input that has no error.

use crate::json_example::Json;
use crate::lua::{self, Exprs, Lua};
use crate::measure::instructions;
use std::hint::black_box;
use std::mem::forget;

pub fn run() {
    let (json, lua) = (crate::documents::records(500_000), lua::corpus());
    let each_file = |parse: fn(&str)| lua.iter().for_each(|(_, text)| parse(text));
    let counts = instructions(
        "valid",
        [
            &|| forget(black_box(Json::value().parse(&json))),
            &|| forget(black_box(Json::value().parse_recovering(&json))),
            &|| each_file(|text| forget(black_box(Lua::block(&mut Exprs::default()).parse(text)))),
            &|| {
                each_file(|text| {
                    forget(black_box(Lua::block(&mut Exprs::default()).parse_recovering(text)))
                })
            },
        ],
    );
    println!("\nInstructions of `parse_recovering` on valid input");
    for (name, counts) in ["JSON", "Lua"].into_iter().zip(counts.chunks(2)) {
        println!("  {name:<34}{:6.2} times those of `parse`", counts[1] / counts[0]);
    }
}
