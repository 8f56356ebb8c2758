//! The names of an archive's members.

/// Bytes $80 to $FF of code page 437.
const CP437: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{A0}";

/// A name in UTF-8, or else in the code page that DOS archivers used.
pub fn decode_name(bytes: &[u8]) -> String {
    let legacy =
        |&byte: &u8| byte.checked_sub(0x80).and_then(|high| CP437.chars().nth(high.into())).unwrap_or(byte.into());
    str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(legacy).collect(), String::from)
}

#[test]
fn the_code_page_is_whole() {
    assert_eq!((CP437.chars().count(), decode_name(b"a\x80\xAB\xC0\xE1\xFD").as_str()), (128, "aÇ½└ß²"));
}
