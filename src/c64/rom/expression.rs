//! Reading BASIC's text, and the simple expressions of a starter: numbers, strings, variables, PEEK and CHR$.
//! Whatever is more than that gives `None`.

use super::addresses::TEXT_POINTER;
use crate::c64::cpu::Cpu;
use std::cmp::Ordering;

pub const PLUS: u8 = 0xAA;
pub const MINUS: u8 = 0xAB;
pub const TIMES: u8 = 0xAC;
const DIVIDED: u8 = 0xAD;
const AND: u8 = 0xAF;
const OR: u8 = 0xB0;
const GREATER: u8 = 0xB1;
pub const EQUAL: u8 = 0xB2;
const LESS: u8 = 0xB3;
const PEEK: u8 = 0xC2;
const CHR: u8 = 0xC7;
const PI: u8 = 0xFF;
const LONGEST_STRING: usize = 255;
const MOST_VARIABLES: usize = 64;
/// A statement reads no more than this, which also bounds how deep its brackets go.
const LONGEST_STATEMENT: u16 = 255;

#[derive(Clone, PartialEq, PartialOrd)]
pub enum Value {
    Number(f64),
    Text(Vec<u8>),
}

/// The first two characters, and `$`, `%` or zero.
type VariableName = [u8; 3];
pub type Variables = Vec<(VariableName, Value)>;

/// Reads at BASIC's text pointer, which stays in RAM since programs use and move it.
pub struct Reader<'a> {
    pub cpu: &'a mut Cpu,
    variables: &'a mut Variables,
    left: u16,
}

impl<'a> Reader<'a> {
    pub fn new(cpu: &'a mut Cpu, variables: &'a mut Variables) -> Self {
        Self { cpu, variables, left: LONGEST_STATEMENT }
    }

    /// The byte at the pointer.
    pub fn raw(&mut self) -> u8 {
        let pointer = self.cpu.word(TEXT_POINTER);
        if self.left == 0 { 0 } else { self.cpu.peek(pointer) }
    }

    pub fn advance(&mut self) {
        let pointer = self.cpu.word(TEXT_POINTER);
        self.cpu.set_word(TEXT_POINTER, pointer.wrapping_add(1));
        self.cpu.spend(20);
        self.left = self.left.saturating_sub(1);
    }

    /// The next byte that is no space.
    pub fn current(&mut self) -> u8 {
        while self.raw() == b' ' {
            self.advance();
        }
        self.raw()
    }

    pub fn take_if(&mut self, is_wanted: impl Fn(u8) -> bool) -> Option<u8> {
        let byte = Some(self.current()).filter(|&byte| is_wanted(byte))?;
        self.advance();
        Some(byte)
    }

    pub fn take(&mut self, wanted: u8) -> Option<u8> {
        self.take_if(|byte| byte == wanted)
    }

    pub fn is_at_end(&mut self) -> bool {
        matches!(self.current(), 0 | b':')
    }

    pub fn skip_line(&mut self) {
        while self.raw() != 0 {
            self.advance();
        }
    }

    pub fn digits(&mut self) -> f64 {
        let mut value = 0.0;
        while let Some(digit) = self.take_if(|byte| byte.is_ascii_digit()) {
            value = value * 10.0 + f64::from(digit - b'0');
        }
        value
    }

    fn literal_number(&mut self) -> f64 {
        let (mut value, mut unit) = (self.digits(), 0.1);
        if self.take(b'.').is_some() {
            while let Some(digit) = self.take_if(|byte| byte.is_ascii_digit()) {
                (value, unit) = (value + unit * f64::from(digit - b'0'), unit / 10.0);
            }
        }
        let exponent = if self.take(b'E').is_some() { self.digits() as u8 } else { 0 };
        (0..exponent).fold(value, |value, _| value * 10.0)
    }

    fn literal_text(&mut self) -> Vec<u8> {
        let mut text = Vec::new();
        while !matches!(self.raw(), 0 | b'"') {
            text.push(self.raw());
            self.advance();
        }
        self.take(b'"');
        text
    }

    fn variable_name(&mut self) -> Option<VariableName> {
        let first = self.take_if(|byte| byte.is_ascii_uppercase())?;
        let is_in_name = |byte: u8| byte.is_ascii_uppercase() || byte.is_ascii_digit();
        let second = self.take_if(is_in_name).unwrap_or(0);
        while self.take_if(is_in_name).is_some() {}
        let kind = self.take_if(|byte| matches!(byte, b'$' | b'%')).unwrap_or(0);
        (self.current() != b'(').then_some([first, second, kind])
    }

    pub fn assign(&mut self) -> Option<()> {
        let name = self.variable_name()?;
        self.take(EQUAL)?;
        let value = self.value()?;
        self.variables.retain(|(other, _)| *other != name);
        (self.variables.len() < MOST_VARIABLES).then(|| self.variables.push((name, value)))
    }

    fn in_brackets(&mut self) -> Option<Value> {
        self.take(b'(')?;
        let value = self.value()?;
        self.take(b')').and(Some(value))
    }

    fn operand(&mut self) -> Option<Value> {
        match self.current() {
            b'0'..=b'9' | b'.' => return Some(Value::Number(self.literal_number())),
            b'(' => return self.in_brackets(),
            b'A'..=b'Z' => {
                let name = self.variable_name()?;
                let unset = if name[2] == b'$' { Value::Text(Vec::new()) } else { Value::Number(0.0) };
                return Some(
                    self.variables.iter().find(|(other, _)| *other == name).map_or(unset, |set| set.1.clone()),
                );
            }
            _ => {}
        }
        Some(match self.take_if(|byte| byte != 0)? {
            b'"' => Value::Text(self.literal_text()),
            PI => Value::Number(std::f64::consts::PI),
            PLUS => self.operand()?,
            MINUS => Value::Number(-self.operand()?.number()?),
            PEEK => {
                let address = self.in_brackets()?.word()?;
                Value::Number(self.cpu.peek(address).into())
            }
            CHR => Value::Text(vec![self.in_brackets()?.word()? as u8]),
            _ => return None,
        })
    }

    /// An expression whose operators all bind more tightly than `weakest`.
    fn operation(&mut self, weakest: u8) -> Option<Value> {
        let mut left = self.operand()?;
        while let Some(operator) = self.take_if(|byte| strength(byte) > weakest) {
            let is_comparison = |byte| (GREATER..=LESS).contains(&byte);
            let second = if is_comparison(operator) { self.take_if(is_comparison) } else { None };
            let right = self.operation(strength(operator))?;
            left = if is_comparison(operator) {
                let outcome = match left.partial_cmp(&right)? {
                    Ordering::Greater => GREATER,
                    Ordering::Equal => EQUAL,
                    Ordering::Less => LESS,
                };
                Value::Number(if operator == outcome || second == Some(outcome) { -1.0 } else { 0.0 })
            } else {
                calculate(left, operator, right)?
            };
        }
        Some(left)
    }

    pub fn value(&mut self) -> Option<Value> {
        self.operation(0)
    }

    pub fn word(&mut self) -> Option<u16> {
        self.value()?.word()
    }
}

impl Value {
    pub fn number(&self) -> Option<f64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    fn word(&self) -> Option<u16> {
        self.number().filter(|number| (0.0..65536.0).contains(number)).map(|number| number as u16)
    }
}

/// How tightly an operator binds. Other bytes give 0.
fn strength(byte: u8) -> u8 {
    match byte {
        OR => 1,
        AND => 2,
        GREATER..=LESS => 3,
        PLUS | MINUS => 4,
        TIMES | DIVIDED => 5,
        _ => 0,
    }
}

fn calculate(left: Value, operator: u8, right: Value) -> Option<Value> {
    if let (Value::Text(left), PLUS, Value::Text(right)) = (&left, operator, &right) {
        return (left.len() + right.len() <= LONGEST_STRING).then(|| Value::Text([&left[..], right].concat()));
    }
    let (left, right) = (left.number()?, right.number()?);
    Some(Value::Number(match operator {
        PLUS => left + right,
        MINUS => left - right,
        TIMES => left * right,
        DIVIDED => left / right,
        AND => (left as i32 & right as i32).into(),
        _ => (left as i32 | right as i32).into(),
    }))
}
