//! The dialects of BASIC, as the rows of a table.

use crate::text::braces::OwnNames;

/// Keywords with consecutive tokens. Commas part them, and an unused token has an empty place.
pub struct Tokens {
    /// The first byte of a token of two.
    pub prefix: Option<u8>,
    pub first: u8,
    /// A keyword is a command, unless it is marked: `=` before a function or an operator, which starts no statement,
    /// and `~` before a word that may stand anywhere.
    pub keywords: &'static str,
}

pub struct Dialect {
    /// The name of its preview, and its name in a listing's heading.
    pub name: &'static str,
    pub title: &'static str,
    /// Where its programs lie, the usual address first.
    pub addresses: &'static [u16],
    /// In the order in which the machine tries them.
    pub tokens: &'static [Tokens],
    /// Whether one of its own commands may have this byte after it. That tells dialects with the same tokens apart.
    pub may_follow_command: fn(u8) -> bool,
    pub control_names: OwnNames,
}

const COMMON: Tokens = Tokens {
    prefix: None,
    first: 0x80,
    keywords: "END,~FOR,~NEXT,DATA,INPUT#,INPUT,DIM,READ,LET,~GOTO,RUN,IF,RESTORE,~GOSUB,RETURN,~REM,STOP,~ON,WAIT,LOAD,\
        SAVE,VERIFY,DEF,POKE,PRINT#,PRINT,CONT,LIST,CLR,CMD,SYS,OPEN,CLOSE,GET,NEW,=TAB(,=TO,=FN,=SPC(,=THEN,=NOT,=STEP,\
        =+,=-,=*,=/,=^,=AND,=OR,=>,==,=<,=SGN,=INT,=ABS,=USR,=FRE,=POS,=SQR,=RND,=LOG,=EXP,=COS,=SIN,=TAN,=ATN,=PEEK,\
        =LEN,=STR$,=VAL,=ASC,=CHR$,=LEFT$,=RIGHT$,~MID$,~GO",
};

/// The first token that BASIC 2.0 lacks.
pub const AFTER_V2: u8 = 0xCC;

/// BASIC 3.5 and 7.0 have the same tokens before and after $CE.
const BEFORE_CE: Tokens = Tokens { prefix: None, first: AFTER_V2, keywords: "=RGR,=RCLR" };
const AFTER_CE: Tokens = Tokens {
    prefix: None,
    first: 0xCF,
    keywords: "=JOY,=RDOT,=DEC,=HEX$,=ERR$,=INSTR,~ELSE,RESUME,TRAP,TRON,TROFF,SOUND,VOL,AUTO,PUDEF,GRAPHIC,PAINT,\
        CHAR,BOX,CIRCLE,GSHAPE,SSHAPE,DRAW,LOCATE,COLOR,SCNCLR,SCALE,HELP,DO,LOOP,EXIT,DIRECTORY,DSAVE,DLOAD,HEADER,\
        SCRATCH,COLLECT,COPY,RENAME,BACKUP,DELETE,RENUMBER,~KEY,MONITOR,=USING,=UNTIL,=WHILE",
};

pub static V2: &Dialect = &DIALECTS[0];

/// Of two dialects that fit a program alike, the earlier wins.
pub static DIALECTS: [Dialect; 6] = [
    Dialect {
        name: "basic",
        title: "BASIC 2.0",
        addresses: &[0x0801, 0x0401, 0x1001, 0x1201],
        tokens: &[COMMON],
        may_follow_command: |_| true,
        control_names: &[],
    },
    Dialect {
        name: "basic7",
        title: "BASIC 7.0",
        addresses: &[0x1C01, 0x4001],
        tokens: &[
            Tokens {
                prefix: Some(0xFE),
                first: 0x02,
                keywords: "BANK,FILTER,PLAY,TEMPO,MOVSPR,SPRITE,SPRCOLOR,RREG,ENVELOPE,SLEEP,CATALOG,DOPEN,APPEND,DCLOSE,\
                    BSAVE,BLOAD,RECORD,CONCAT,DVERIFY,DCLEAR,SPRSAV,COLLISION,BEGIN,BEND,WINDOW,BOOT,WIDTH,SPRDEF,QUIT,\
                    STASH,,FETCH,,SWAP,~OFF,FAST,SLOW",
            },
            Tokens {
                prefix: Some(0xCE),
                first: 0x02,
                keywords: "=POT,=BUMP,=PEN,=RSPPOS,=RSPRITE,=RSPCOLOR,=XOR,=RWINDOW,=POINTER",
            },
            COMMON,
            BEFORE_CE,
            AFTER_CE,
        ],
        may_follow_command: |_| true,
        control_names: &[],
    },
    Dialect {
        name: "basic35",
        title: "BASIC 3.5",
        addresses: &[0x1001, 0x4001],
        tokens: &[COMMON, BEFORE_CE, Tokens { prefix: None, first: 0xCE, keywords: "=RLUM" }, AFTER_CE],
        may_follow_command: |byte| byte != b'#',
        control_names: &[
            (0x1F, "dblu"),
            (0x82, "flon"),
            (0x84, "flof"),
            (0x8C, "help"),
            (0x97, "pink"),
            (0x98, "blgn"),
            (0x99, "lblu"),
            (0x9A, "blu"),
            (0x9B, "lgrn"),
        ],
    },
    Dialect {
        name: "basic-simons",
        title: "Simons' BASIC",
        addresses: &[0x0801],
        tokens: &[
            Tokens {
                prefix: Some(0x64),
                first: 0x01,
                keywords: "HIRES,PLOT,LINE,BLOCK,FCHR,FCOL,FILL,REC,ROT,DRAW,CHAR,HI COL,INV,=FRAC,MOVE,=PLACE,UPB,UPW,\
                    LEFTW,LEFTB,DOWNB,DOWNW,RIGHTB,RIGHTW,~MULTI,COLOUR,MMOB,BFLASH,MOB SET,MUSIC,FLASH,REPEAT,PLAY,,\
                    ~CENTRE,ENVELOPE,~CGOTO,WAVE,FETCH,~AT(,UNTIL,,,USE,,GLOBAL,,RESET,PROC,CALL,EXEC,END PROC,EXIT,\
                    END LOOP,ON KEY,DISABLE,RESUME,LOOP,DELAY,,,,,SECURE,DISAPA,CIRCLE,ON ERROR,NO ERROR,LOCAL,RCOMP,\
                    ~ELSE,RETRACE,TRACE,DIR,PAGE,DUMP,FIND,OPTION,AUTO,OLD,=JOY,=MOD,=DIV,,=DUP,=INKEY,=INST,=TEST,=LIN,\
                    =EXOR,=INSERT,=POT,=PENX,,=PENY,=SOUND,=GRAPHICS,DESIGN,RLOCMOB,CMOB,BCKGNDS,PAUSE,NRM,MOB OFF,OFF,\
                    ANGL,ARC,COLD,SCRSV,SCRLD,TEXT,CSET,VOL,DISK,HRDCPY,KEY,PAINT,LOW COL,COPY,MERGE,RENUMBER,MEM,\
                    DETECT,=CHECK,DISPLAY,=ERR,OUT",
            },
            COMMON,
        ],
        may_follow_command: |byte| byte != b'#',
        control_names: &[],
    },
    Dialect {
        name: "basic4",
        title: "BASIC 4.0",
        addresses: &[0x0401],
        tokens: &[
            COMMON,
            Tokens {
                prefix: None,
                first: AFTER_V2,
                keywords: "CONCAT,DOPEN,DCLOSE,RECORD,HEADER,COLLECT,BACKUP,COPY,APPEND,DSAVE,DLOAD,CATALOG,RENAME,\
                    SCRATCH,DIRECTORY",
            },
        ],
        // A file's number or name, a drive, or ON and a unit.
        may_follow_command: |byte| b"#\"(DU\x91".contains(&byte),
        control_names: &[],
    },
    Dialect {
        name: "basic-super-expander",
        title: "Super Expander",
        addresses: &[0x0401, 0x1201, 0x1001],
        tokens: &[
            COMMON,
            Tokens {
                prefix: None,
                first: AFTER_V2,
                keywords: "KEY,GRAPHIC,SCNCLR,CIRCLE,DRAW,REGION,COLOR,POINT,SOUND,CHAR,PAINT,=RPOT,=RPEN,=RSND,=RCOLR,\
                    =RGR,=RJOY,=RDOT",
            },
        ],
        may_follow_command: |byte| byte != b'#' && byte != b'"',
        control_names: &[],
    },
];

impl Dialect {
    pub fn named(name: &str) -> Option<&'static Self> {
        DIALECTS.iter().find(|dialect| dialect.name.eq_ignore_ascii_case(name))
    }

    /// The dialects whose programs lie at an address, or else BASIC 2.0.
    pub fn usual_at(address: u16) -> Vec<&'static Self> {
        let usual: Vec<_> = DIALECTS.iter().filter(|dialect| dialect.addresses.contains(&address)).collect();
        if usual.is_empty() { vec![V2] } else { usual }
    }

    pub fn is_v2(&self) -> bool {
        std::ptr::eq(self, V2)
    }
}
