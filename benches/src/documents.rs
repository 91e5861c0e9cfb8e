//! Random JSON texts. Three have the shapes of the files that JSON parsers are usually measured on.

use crate::rng::Rng;
use std::fmt::Write;

/// An array of random records, every other one indented, of at least `bytes`.
pub fn records(bytes: usize) -> String {
    let (mut rng, mut text) = (Rng::new(2), String::from("["));
    while text.len() < bytes {
        let indent = rng.one_in(2).then_some(1);
        write_container(&mut rng, &mut text, 0, indent);
        text.push(',');
    }
    text + "null]"
}

fn write_container(rng: &mut Rng, text: &mut String, depth: usize, indent: Option<usize>) {
    const KEYS: [&str; 8] =
        ["id", "name", "created_at", "tags", "x", "description", "user", "is_active"];
    const WORDS: [&str; 10] =
        ["the", "parser", "of", "tables", "static", "a", "conflict", "naïve", "lookahead", "\\n"];
    let is_object = !rng.one_in(3);
    text.push(if is_object { '{' } else { '[' });
    for nth in 0..rng.below(9) {
        text.push_str(if nth > 0 { "," } else { "" });
        text.extend(indent.map(|levels| format!("\n{}", "  ".repeat(levels))));
        if is_object {
            write!(text, "\"{}\":{}", rng.pick(&KEYS), if indent.is_some() { " " } else { "" })
                .unwrap();
        }
        match rng.below(10) {
            0 | 1 if depth < 4 => {
                write_container(rng, text, depth + 1, indent.map(|levels| levels + 1))
            }
            0..=2 => text.push_str(rng.pick(&["true", "false", "null"])),
            3 | 4 => write!(text, "{}", rng.below(100_000)).unwrap(),
            5 => write!(text, "-{}.{}", rng.below(180), rng.below(1_000_000)).unwrap(),
            _ => {
                let words: Vec<&str> = (0..1 + rng.below(5)).map(|_| rng.pick(&WORDS)).collect();
                write!(text, "\"{}\"", words.join(" ")).unwrap();
            }
        }
    }
    text.push(if is_object { '}' } else { ']' });
}

/// As canada.json: rings of points with 15 decimals, and no white space.
pub fn floats() -> String {
    let mut rng = Rng::new(3);
    let mut ring = |_| {
        let length = 5 + rng.below(450);
        let mut number = |least: usize| {
            let (whole, high, low) = (least + rng.below(40), rng.below(1_000_000), rng.below(20));
            format!("{whole}.{high:06}{:09}", if low < 10 { low } else { 999_999_980 + low })
        };
        let points =
            Vec::from_iter((0..length).map(|_| format!("[-{},{}]", number(60), number(42))));
        format!("[{}]", points.join(","))
    };
    let rings = Vec::from_iter((0..240).map(&mut ring)).join(",");
    format!(r#"{{"type":"Feature","geometry":{{"type":"Polygon","coordinates":[{rings}]}}}}"#)
}

/// As citm_catalog.json: the same few keys with integers, deep, and indented by four.
pub fn catalogue() -> String {
    let mut rng = Rng::new(4);
    let mut performance = |_| {
        let id = |rng: &mut Rng| 138_586_000 + rng.below(200_000_000);
        let count = 1 + rng.below(6);
        let prices = list(count, 3, || {
            let fields = [
                ("amount", (250 * rng.below(400)).to_string()),
                ("audienceSubCategoryId", id(&mut rng).to_string()),
                ("seatCategoryId", id(&mut rng).to_string()),
            ];
            object(&fields, 4)
        });
        let categories = list(count, 3, || {
            let areas = list(1 + rng.below(18), 5, || {
                object(&[("areaId", id(&mut rng).to_string()), ("blockIds", "[]".into())], 6)
            });
            object(&[("areas", areas), ("seatCategoryId", id(&mut rng).to_string())], 4)
        });
        let fields = [
            ("eventId", id(&mut rng).to_string()),
            ("logo", rng.pick(&["null", r#""/images/UE0AAAAACEKo6QAAAAZDSVRN""#]).into()),
            ("name", "null".into()),
            ("prices", prices),
            ("seatCategories", categories),
            ("start", format!("13{:06}00000", rng.below(1_000_000))),
            ("venueCode", r#""MAIN_HALL""#.into()),
        ];
        object(&fields, 2)
    };
    object(&[("performances", list(260, 1, || performance(())))], 0)
}

/// As twitter.json: many keys, and strings of which half are outside ASCII and some have escapes.
pub fn messages() -> String {
    const WORDS: [&str; 12] = [
        "名前",
        "第一印象",
        "なんか怖っ！",
        "好きなところ",
        "ありがとう",
        "@someone",
        "RT",
        "😋✨",
        "привет",
        "で",
        "思い出",
        "。",
    ];
    let mut rng = Rng::new(5);
    let text = |rng: &mut Rng, most: usize| {
        let words =
            (0..1 + rng.below(most)).map(|_| if rng.one_in(30) { "\\n" } else { rng.pick(&WORDS) });
        format!("\"{}\"", String::from_iter(words))
    };
    let flag = |rng: &mut Rng| String::from(rng.pick(&["false", "false", "true", "null"]));
    let statuses = list(450, 1, || {
        let rng = &mut rng;
        let (id, date) = (rng.below(4_000_000_000), r#""Sun Aug 31 00:29:15 +0000 2014""#);
        let user = [
            ("id", id.to_string()),
            ("id_str", format!("\"{id}\"")),
            ("name", text(rng, 3)),
            ("location", text(rng, 2)),
            ("description", text(rng, 25)),
            ("protected", flag(rng)),
            ("followers_count", rng.below(3_000).to_string()),
            ("created_at", date.into()),
            ("utc_offset", flag(rng)),
            ("profile_background_color", r#""C0DEED""#.into()),
            (
                "profile_image_url",
                format!("\"http://images.example/profile_images/{id}/normal.jpeg\""),
            ),
            ("profile_use_background_image", flag(rng)),
        ];
        let indices = list(2, 4, || rng.below(140).to_string());
        let fields = [
            ("created_at", date.into()),
            ("id", format!("505874{:012}", rng.below(1_000_000_000))),
            ("text", text(rng, 30)),
            (
                "source",
                r#""<a href=\"http://example.com/\" rel=\"nofollow\">for phones</a>""#.into(),
            ),
            ("in_reply_to_status_id", flag(rng)),
            ("user", object(&user, 3)),
            ("retweet_count", rng.below(50).to_string()),
            ("entities", object(&[("hashtags", "[]".into()), ("indices", indices)], 3)),
            ("favorited", flag(rng)),
            ("lang", r#""ja""#.into()),
        ];
        object(&fields, 2)
    });
    object(&[("statuses", statuses)], 0).replace("    ", "  ")
}

fn list(length: usize, depth: usize, item: impl FnMut() -> String) -> String {
    block(['[', ']'], std::iter::repeat_with(item).take(length), depth)
}

fn object(fields: &[(&str, String)], depth: usize) -> String {
    block(['{', '}'], fields.iter().map(|(key, value)| format!("\"{key}\": {value}")), depth)
}

fn block([open, close]: [char; 2], parts: impl Iterator<Item = String>, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let lines = Vec::from_iter(parts.map(|part| format!("\n{indent}    {part}")));
    format!("{open}{}\n{indent}{close}", lines.join(","))
}
