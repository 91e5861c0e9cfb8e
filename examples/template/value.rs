//! What an expression gives.

use std::fmt::{self, Display, Formatter};
use std::rc::Rc;

/// Values are printed, compared and dropped by recursion, and `set a = [a]` in a loop nests them.
const MAX_NESTING: usize = 200;

#[derive(Clone, PartialEq)]
pub enum Value {
    Bool(bool),
    Number(i64),
    Text(Rc<str>),
    List(Items),
    /// Keys and values in turn.
    Map(Items),
}

#[derive(Clone, PartialEq)]
pub struct Items {
    values: Rc<[Value]>,
    nesting: usize,
}

impl Items {
    pub fn new(values: Vec<Value>) -> Result<Self, String> {
        let nesting = values.iter().map(Value::nesting).max().unwrap_or(0) + 1;
        if nesting > MAX_NESTING {
            return Err(format!("values nest more than {MAX_NESTING} deep"));
        }
        Ok(Self { values: values.into(), nesting })
    }
}

impl Value {
    fn nesting(&self) -> usize {
        if let Self::List(items) | Self::Map(items) = self { items.nesting } else { 0 }
    }

    pub fn is_true(&self) -> bool {
        match self {
            Self::Bool(truth) => *truth,
            Self::Number(number) => *number != 0,
            Self::Text(text) => !text.is_empty(),
            Self::List(items) | Self::Map(items) => !items.values.is_empty(),
        }
    }

    pub fn number(&self) -> Result<i64, String> {
        match self {
            Self::Number(number) => Ok(*number),
            _ => Err(format!("`{self}` is not a number")),
        }
    }

    /// The items of a list, or the keys of a map.
    pub fn elements(&self) -> Result<impl Iterator<Item = &Self>, String> {
        match self {
            Self::List(items) => Ok(items.values.iter().step_by(1)),
            Self::Map(items) => Ok(items.values.iter().step_by(2)),
            _ => Err(format!("`{self}` is not a list or a map")),
        }
    }

    pub fn get(&self, key: &Self) -> Result<Self, String> {
        let found = match (self, key) {
            (Self::List(items), Self::Number(index)) => {
                usize::try_from(*index).ok().and_then(|index| items.values.get(index))
            }
            (Self::Map(items), _) => {
                items.values.chunks(2).rfind(|pair| pair[0] == *key).map(|pair| &pair[1])
            }
            _ => None,
        };
        found.cloned().ok_or_else(|| format!("there is no item `{key}`"))
    }
}

impl Display for Value {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let (items, open, separators, close) = match self {
            Self::Bool(truth) => return truth.fmt(out),
            Self::Number(number) => return number.fmt(out),
            Self::Text(text) => return text.fmt(out),
            Self::List(items) => (items, "[", [", ", ", "], "]"),
            Self::Map(items) => (items, "{", [", ", ": "], "}"),
        };
        out.write_str(open)?;
        for (index, value) in items.values.iter().enumerate() {
            write!(out, "{}{value}", if index == 0 { "" } else { separators[index % 2] })?;
        }
        out.write_str(close)
    }
}
