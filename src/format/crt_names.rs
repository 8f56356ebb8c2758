//! The hardware types of each machine's cartridges, in the order of their numbers, as VICE assigns them.

const C64: &str = "Normal cartridge,Action Replay,KCS Power Cartridge,Final Cartridge III,Simons' BASIC,Ocean,\
    Expert Cartridge,Fun Play,Super Games,Atomic Power,Epyx FastLoad,Westermann Learning,Rex Utility,\
    Final Cartridge I,Magic Formel,C64 Games System,Warp Speed,Dinamic,Zaxxon,Magic Desk,Super Snapshot V5,Comal 80,\
    Structured BASIC,Ross,Dela EP64,Dela EP7x8,Dela EP256,Rex EP256,Mikro Assembler,Final Cartridge Plus,\
    Action Replay MK4,Stardos,EasyFlash,EasyFlash Xbank,Capture,Action Replay MK3,Retro Replay,MMC64,MMC Replay,\
    IDE64,Super Snapshot V4,IEEE-488,Game Killer,Prophet64,EXOS,Freeze Frame,Freeze Machine,Snapshot 64,\
    Super Explode V5,Magic Voice,Action Replay MK2,MACH 5,Diashow-Maker,Pagefox,Kingsoft,Silverrock 128K,Formel 64,\
    RGCD,RR-Net MK3,Easy Calc Result,GMod2,MAX Basic,GMod3,ZIPP-CODE 48,Blackbox V8,Blackbox V3,Blackbox V4,\
    REX RAM-Floppy,BIS-Plus,SD-BOX,MultiMAX,Blackbox V9,Lt. Kernal,RAMLink,Drean,IEEE Flash! 64,Turtle Graphics II,\
    Freeze Frame MK2,Partner 64,Hyper-BASIC,Universal Cartridge 1,Universal Cartridge 1.5,Universal Cartridge 2,\
    BMP Data Turbo 2000,Profi-DOS,Magic Desk 16";
const C128: &str = "Normal cartridge,Warp Speed 128,Partner 128,Comal 80,Magic Desk 128,GMod2-C128";
const VIC20: &str = "Normal cartridge,Mega-Cart,Behr Bonz,Vic Flash Plugin,UltiMem,Final Expansion";
const PLUS4: &str = "Normal cartridge,C264 Magic Cart,Plus4 Multi Cart,1MB Cartridge";
const CBM2: &str = "Normal cartridge";

/// Each machine's signature and hardware types.
pub const MACHINES: [(&str, &str); 5] =
    [("C64", C64), ("C128", C128), ("VIC20", VIC20), ("PLUS4", PLUS4), ("CBM2", CBM2)];
