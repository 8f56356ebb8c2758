//! Follows the BASIC that starts a program: a SYS line, or a few POKEs, PRINTs and LOADs. It is no interpreter. It has no
//! loops, arrays or DATA, and stops at the first statement that it does not know.

use super::addresses::*;
use super::editor;
use super::expression::{Reader, Value, Variables};
use super::files::wait_for_key;
use super::next::Next;
use super::prompt::*;
use crate::c64::cpu::Cpu;
use crate::c64::stop::Stop;
use mos6502::registers::Status;
use std::collections::VecDeque;

const NUMBER: u16 = 0x14;
const STRINGS_START: u16 = 0x33;
const MEMORY_END: u16 = 0x37;
/// Its high byte is $FF while a typed line runs.
const LINE_NUMBER: u16 = 0x39;
const INPUT_BUFFER: u16 = 0x0200;
const SYS_REGISTERS: u16 = 0x030C;

const READY: u16 = 0xA474;
const AFTER_READY: u16 = 0xA47B;
const RUN_PROGRAM: u16 = 0xA871;
const NEXT_STATEMENT: u16 = 0xA7AE;
const AFTER_STATEMENT: u16 = 0xA7EA;
const AFTER_SYS: u16 = 0xE147;
const AFTER_LOAD: u16 = 0xE178;
/// Where the routines in page zero that fetch BASIC's next and current byte go on.
const NEXT_BYTE: u16 = 0xE3A2;
const CURRENT_BYTE: u16 = 0xE3AB;

const STATEMENT_CYCLES: u64 = 500;

#[derive(Default)]
pub struct Basic {
    variables: Variables,
    typed: VecDeque<Vec<u8>>,
    /// What a program last had evaluated, to fetch as an address.
    evaluated: u16,
}

pub fn cold_start(cpu: &mut Cpu) {
    set_vectors(cpu, ERROR_VECTOR, &BASIC_VECTORS);
    reset_pointers(cpu);
    forget_program(cpu);
    // Where the cursor stands once the greeting and a LOAD are on the screen.
    editor::move_to(cpu, 10, 0);
    cpu.registers.stack_pointer.0 = 0xFB;
}

fn reset_pointers(cpu: &mut Cpu) {
    let ([next_low, next_high], [current_low, current_high]) = (NEXT_BYTE.to_le_bytes(), CURRENT_BYTE.to_le_bytes());
    cpu.poke_all(0x73, &[0x4C, next_low, next_high]);
    // The text pointer is the operand of this LDA.
    cpu.poke_all(0x79, &[0xAD, 0, 0, 0x4C, current_low, current_high]);
    cpu.poke_all(0x03, &[0xAA, 0xB1, 0x91, 0xB3]);
    cpu.poke(0x0800, 0);
    cpu.set_word(PROGRAM_START, 0x0801);
    cpu.set_word(MEMORY_END, 0xA000);
    cpu.set_word(STRINGS_START, 0xA000);
}

fn forget_program(cpu: &mut Cpu) {
    let start = cpu.word(PROGRAM_START);
    cpu.set_word(start, 0);
    cpu.set_word(PROGRAM_END, start.wrapping_add(2));
}

fn rewind(cpu: &mut Cpu) {
    let start = cpu.word(PROGRAM_START);
    cpu.set_word(TEXT_POINTER, start.wrapping_sub(1));
}

fn is_typed(cpu: &mut Cpu) -> bool {
    cpu.peek(LINE_NUMBER + 1) == 0xFF
}

/// Calls a vector that a program has hooked, as many do to start themselves. Otherwise it gives `None`.
fn call_hook(cpu: &mut Cpu, vector: u16, then: u16) -> Option<Next> {
    is_hooked(cpu, vector).then(|| {
        cpu.push_return(then);
        Next::Through(vector)
    })
}

fn ready(cpu: &mut Cpu) -> Next {
    cpu.set_a(editor::RETURN);
    call_hook(cpu, CHROUT_VECTOR, AFTER_READY).unwrap_or_else(|| {
        // The cursor moves as for "READY.", but the word would pass for a picture.
        editor::print_all(cpu, b"\r\r");
        Next::Jump(AFTER_READY)
    })
}

fn end(cpu: &mut Cpu) -> Next {
    cpu.registers.index_x = 0x80;
    Next::Through(ERROR_VECTOR)
}

/// Goes on after the zero or the colon that the text pointer is at.
fn next_statement(cpu: &mut Cpu) -> Next {
    let pointer = cpu.word(TEXT_POINTER);
    let is_first_line = pointer.wrapping_add(1) == cpu.word(PROGRAM_START);
    if cpu.peek(pointer) == 0 || is_first_line {
        let header = cpu.peek_all(pointer.wrapping_add(1), 5);
        // A first line with a spoilt link is still meant to run.
        if header[1] == 0 && !(is_first_line && header[4] == SYS) {
            return end(cpu);
        }
        cpu.poke_all(LINE_NUMBER, &header[2..4]);
        cpu.set_word(TEXT_POINTER, pointer.wrapping_add(4));
    } else if cpu.peek(pointer) != b':' {
        return Next::Stop(Stop::Basic);
    }
    Next::Through(STATEMENT_VECTOR)
}

fn go_to(text: &mut Reader) -> Option<Next> {
    let wanted = text.digits() as u16;
    let cpu = &mut *text.cpu;
    // Lines are found by their ends, since the links may be those of another address.
    let mut line = cpu.word(PROGRAM_START);
    while cpu.peek(line.checked_add(1)?) != 0 {
        if cpu.word(line.checked_add(2)?) == wanted {
            cpu.set_word(TEXT_POINTER, line.wrapping_sub(1));
            return Some(Next::Return);
        }
        let end = (line.checked_add(4)?..0xA000).find(|&at| cpu.peek(at) == 0)?;
        cpu.spend((end - line).into());
        line = end + 1;
    }
    None
}

fn print(text: &mut Reader) -> Option<()> {
    let mut ends_line = true;
    while !text.is_at_end() {
        let column = u16::from(text.cpu.peek(editor::COLUMN));
        let mark = text.take_if(|byte| matches!(byte, b';' | b',' | TAB | SPC));
        let right = |count: u16| vec![0x1D; usize::from(count as u8)];
        let bytes = match mark {
            Some(b';') => Vec::new(),
            Some(b',') => right(10 - column % 10),
            Some(function) => {
                let count = text.word()?;
                text.take(b')')?;
                right(if function == TAB { count.saturating_sub(column) } else { count })
            }
            None => match text.value()? {
                Value::Text(bytes) => bytes,
                Value::Number(number) => format!("{}{} ", if number < 0.0 { "" } else { " " }, number as i32).into(),
            },
        };
        editor::print_all(text.cpu, &bytes);
        ends_line = mark.is_none();
    }
    editor::print_all(text.cpu, if ends_line { b"\r" } else { b"" });
    Some(())
}

fn sys(text: &mut Reader) -> Option<Next> {
    let address = text.word()?;
    let cpu = &mut *text.cpu;
    cpu.set_word(NUMBER, address);
    cpu.push_return(AFTER_SYS);
    let registers = cpu.peek_all(SYS_REGISTERS, 4);
    cpu.registers.accumulator = registers[0];
    cpu.set_xy(u16::from_le_bytes([registers[1], registers[2]]));
    cpu.registers.status = Status::from_bits_truncate(registers[3]);
    Some(Next::Jump(address))
}

fn load(text: &mut Reader) -> Option<Next> {
    let is_literal = text.current() == b'"' && !is_typed(text.cpu);
    let literal_at = text.cpu.word(TEXT_POINTER).wrapping_add(1);
    let value = if text.is_at_end() { Value::Text(Vec::new()) } else { text.value()? };
    let Value::Text(name) = value else { return None };
    let mut argument = |default| if text.take(b',').is_some() { text.word() } else { Some(default) };
    let (device, secondary) = (argument(1)?, argument(0)?);
    let cpu = &mut *text.cpu;
    let name_at = if is_literal { literal_at } else { cpu.word(STRINGS_START).wrapping_sub(name.len() as u16) };
    if !is_literal {
        cpu.poke_all(name_at, &name);
    }
    cpu.poke_all(NAME_LENGTH, &[name.len() as u8, 1, secondary as u8, device as u8]);
    cpu.set_word(NAME_POINTER, name_at);
    cpu.push_return(AFTER_LOAD);
    let start = cpu.word(PROGRAM_START);
    cpu.set_xy(start);
    cpu.set_a(0);
    Some(Next::Jump(0xFFD5))
}

/// Runs the statement at the text pointer. It gives `None` for one that is not followed.
fn statement(text: &mut Reader) -> Option<Next> {
    if text.is_at_end() {
        return Some(Next::Return);
    }
    match text.take_if(|byte| byte >= END).unwrap_or(LET) {
        SYS => return sys(text),
        LOAD => return load(text),
        GOTO => return go_to(text),
        RUN if text.is_at_end() => return Some(Next::Jump(RUN_PROGRAM)),
        RUN => return go_to(text),
        END => return Some(Next::Jump(0xA831)),
        NEW => return Some(Next::Jump(READY)),
        GET | INPUT | WAIT => return Some(Next::Jump(0xF157)),
        CLR => return Some(Next::Jump(0xA660)),
        REM => text.skip_line(),
        LET => text.assign()?,
        PRINT => print(text)?,
        POKE => {
            let address = text.word()?;
            text.take(b',')?;
            let value = text.word()?;
            text.cpu.poke(address, value as u8);
        }
        IF => {
            let is_true = text.value()?.number()? != 0.0;
            text.take_if(|byte| byte == THEN || byte == GOTO)?;
            if is_true {
                return if text.current().is_ascii_digit() { go_to(text) } else { statement(text) };
            }
            text.skip_line();
        }
        _ => return None,
    }
    Some(Next::Return)
}

impl Basic {
    pub fn type_line(&mut self, line: &str) {
        self.typed.push_back(line.into());
    }

    fn read_line(&mut self, cpu: &mut Cpu) -> Next {
        if let Some(hook) = call_hook(cpu, CHRIN_VECTOR, READ_LINE) {
            return hook;
        }
        let Some(line) = line_from_keys(cpu).or_else(|| self.typed.pop_front()) else {
            return wait_for_key(cpu, Stop::Ended);
        };
        cpu.poke_all(INPUT_BUFFER, &[&tokenise(&line)[..], &[0; 3]].concat());
        cpu.set_word(TEXT_POINTER, INPUT_BUFFER - 1);
        cpu.poke(LINE_NUMBER + 1, 0xFF);
        call_hook(cpu, TOKENISE_VECTOR, 0xA7E1).unwrap_or(Next::Through(STATEMENT_VECTOR))
    }

    /// CLR. It empties the stack too, but for the caller's address.
    fn clear(&mut self, cpu: &mut Cpu) {
        self.variables.clear();
        let (end, top, caller) = (cpu.word(PROGRAM_END), cpu.word(MEMORY_END), cpu.pull_word());
        set_vectors(cpu, PROGRAM_END, &[end, end, end, top]);
        cpu.registers.stack_pointer.0 = 0xFA;
        cpu.push_return(caller.wrapping_add(1));
    }

    fn after_load(cpu: &mut Cpu) -> Next {
        if cpu.has(Status::PS_CARRY) {
            return Next::Stop(Stop::FileNotFound);
        } else if is_typed(cpu) {
            cpu.set_word(PROGRAM_END, cpu.xy());
            cpu.registers.stack_pointer.0 = 0xFA;
            return ready(cpu);
        }
        // A program that loads starts again from its first line, and keeps its variables.
        rewind(cpu);
        Next::Return
    }

    /// The routines that machine code calls to print, or to read the arguments after its SYS.
    fn run_service(&mut self, cpu: &mut Cpu, address: u16) -> Option<Next> {
        let (a, x, y) = cpu.axy();
        let mut text = Reader::new(cpu, &mut self.variables);
        match address {
            NEXT_BYTE | CURRENT_BYTE => {
                if address == NEXT_BYTE {
                    text.advance();
                }
                let (byte, is_at_end) = (text.current(), text.is_at_end());
                cpu.set_a(byte);
                cpu.set(Status::PS_ZERO, is_at_end);
                cpu.set(Status::PS_CARRY, !byte.is_ascii_digit());
            }
            0xAEFD => _ = text.take(b','),
            0xAD8A | 0xAD9E => self.evaluated = text.word().unwrap_or(0),
            0xB7F7 => {
                cpu.set_word(NUMBER, self.evaluated);
                [cpu.registers.index_y, cpu.registers.accumulator] = self.evaluated.to_le_bytes();
            }
            0xB79E | 0xB7F1 | 0xE200 => {
                text.take(b',');
                cpu.registers.index_x = text.word().unwrap_or(0) as u8;
            }
            0xA8F8 | 0xA93B => text.skip_line(),
            0xAB1E => {
                let string = cpu.peek_all(u16::from_le_bytes([a, y]), u8::MAX);
                editor::print_all(cpu, crate::bytes::until(&string, 0));
            }
            0xBDCD => editor::print_all(cpu, u16::from_le_bytes([x, a]).to_string().as_bytes()),
            0xAAD7 => editor::print(cpu, editor::RETURN),
            0xAB3F => editor::print(cpu, b' '),
            0xAB47 | 0xE10C => return Some(Next::Through(CHROUT_VECTOR)),
            // Moves memory, from ($5F) up to ($5A), so that it ends at ($58).
            0xA3BF => {
                let (start, end, target_end) = (cpu.word(0x5F), cpu.word(0x5A), cpu.word(0x58));
                for back in 1..=end.wrapping_sub(start) {
                    let byte = cpu.peek(end.wrapping_sub(back));
                    cpu.poke(target_end.wrapping_sub(back), byte);
                    cpu.spend(16);
                }
            }
            0xE453 => set_vectors(cpu, ERROR_VECTOR, &BASIC_VECTORS),
            0xE3BF => {
                reset_pointers(cpu);
                cpu.set_a(0);
            }
            0xE422 | 0xA644 => forget_program(cpu),
            0xA68E => rewind(cpu),
            0xA659 => {
                rewind(cpu);
                self.clear(cpu);
            }
            0xA65E | 0xA660 | 0xA663 => self.clear(cpu),
            _ => return None,
        }
        Some(Next::Return)
    }

    pub fn run(&mut self, cpu: &mut Cpu, address: u16) -> Option<Next> {
        Some(match address {
            0xE394 => {
                cold_start(cpu);
                Next::Jump(READY)
            }
            0xA831 | 0xE386 | 0xE37B | 0xE37E | 0xE39D => end(cpu),
            0xE38B if cpu.registers.index_x < 0x80 => Next::Stop(Stop::Basic),
            0xA437 => Next::Through(ERROR_VECTOR),
            READY | 0xE38B => ready(cpu),
            AFTER_READY | 0xA480 | 0xA52A => Next::Through(PROMPT_VECTOR),
            READ_LINE => self.read_line(cpu),
            RUN_PROGRAM => {
                cpu.push_return(NEXT_STATEMENT);
                Next::Jump(0xA659)
            }
            NEXT_STATEMENT | 0xA7B1 | AFTER_STATEMENT => next_statement(cpu),
            0xA7E1 => Next::Through(STATEMENT_VECTOR),
            0xA7E4 | 0xA7E7 => {
                cpu.spend(STATEMENT_CYCLES);
                cpu.push_return(AFTER_STATEMENT);
                let mut text = Reader::new(cpu, &mut self.variables);
                if address == 0xA7E4 {
                    text.advance();
                }
                statement(&mut text).unwrap_or(Next::Stop(Stop::Basic))
            }
            AFTER_SYS => {
                let ((a, x, y), flags) = (cpu.axy(), cpu.registers.status.bits());
                cpu.poke_all(SYS_REGISTERS, &[a, x, y, flags]);
                Next::Return
            }
            0xE168 | 0xE16F => {
                cpu.push_return(AFTER_LOAD);
                let start = cpu.word(PROGRAM_START);
                cpu.set_xy(start);
                Next::Jump(0xFFD5)
            }
            AFTER_LOAD => Self::after_load(cpu),
            _ => return self.run_service(cpu, address),
        })
    }
}
