//! Runs a parsed template.

use crate::ast::{Expr, Node, Operation, Step};
use crate::value::{Items, Value};
use lr_runtime::Span;
use std::collections::HashMap;

/// There is one scope: `set` and `for` assign for the rest of the template.
pub type Variables = HashMap<String, Value>;

/// What went wrong, and where.
pub type Fault = (String, Span);

pub fn render(nodes: &[Node], variables: &mut Variables, out: &mut String) -> Result<(), Fault> {
    for node in nodes {
        match node {
            Node::Text(text) => out.push_str(text),
            Node::Print(expr) => out.push_str(&evaluate(expr, variables)?.to_string()),
            Node::Set(name, expr) => _ = variables.insert(name.clone(), evaluate(expr, variables)?),
            Node::If(arms, other) => {
                let mut chosen = other;
                for (test, body) in arms {
                    if evaluate(test, variables)?.is_true() {
                        chosen = body;
                        break;
                    }
                }
                render(chosen, variables, out)?;
            }
            Node::For(name, expr, body) => {
                let items = evaluate(expr, variables)?;
                for item in items.elements().map_err(|message| (message, expr[0].1))? {
                    variables.insert(name.clone(), item.clone());
                    render(body, variables, out)?;
                }
            }
        }
    }
    Ok(())
}

fn evaluate(expr: &Expr, variables: &Variables) -> Result<Value, Fault> {
    let (mut stack, mut next) = (Vec::new(), 0);
    while let Some((step, at)) = expr.get(next) {
        next += 1 + perform(step, &mut stack, variables).map_err(|message| (message, *at))?;
    }
    Ok(stack.remove(0))
}

/// Replaces the operands of `step` with its value, and says how many steps to jump over.
fn perform(step: &Step, stack: &mut Vec<Value>, variables: &Variables) -> Result<usize, String> {
    let mut take = |count: usize| stack.split_off(stack.len() - count);
    let checked = |number: Option<i64>| number.ok_or("overflow, or division by zero");
    let value = match step {
        Step::Bool(truth) => Value::Bool(*truth),
        Step::Number(number) => Value::Number(*number),
        Step::Text(text) => Value::Text(text.as_str().into()),
        Step::Name(name) => {
            variables.get(name).ok_or_else(|| format!("`{name}` has no value"))?.clone()
        }
        Step::Join(count) => {
            Value::Text(take(*count).iter().map(Value::to_string).collect::<String>().into())
        }
        Step::List(count) => Value::List(Items::new(take(*count))?),
        Step::Map(count) => Value::Map(Items::new(take(2 * count))?),
        Step::Not => Value::Bool(!take(1)[0].is_true()),
        Step::Negate => Value::Number(checked(take(1)[0].number()?.checked_neg())?),
        Step::Equal => Value::Bool(take(1) == take(1)),
        Step::Index => {
            let pair = take(2);
            pair[0].get(&pair[1])?
        }
        Step::Arithmetic(operation) => {
            let operator = match operation {
                Operation::Add => i64::checked_add,
                Operation::Subtract => i64::checked_sub,
                Operation::Multiply => i64::checked_mul,
                Operation::Divide => i64::checked_div,
                Operation::Remainder => i64::checked_rem,
            };
            let pair = take(2);
            Value::Number(checked(operator(pair[0].number()?, pair[1].number()?))?)
        }
        Step::Compare(orders) => {
            let pair = take(2);
            Value::Bool(orders.contains(&pair[0].number()?.cmp(&pair[1].number()?)))
        }
        Step::Shortcut { decisive, length } => {
            let dropped = stack.pop_if(|left| left.is_true() != *decisive);
            return Ok(if dropped.is_some() { 0 } else { *length });
        }
    };
    stack.push(value);
    Ok(0)
}
