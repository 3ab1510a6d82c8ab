use encoding_rs::*;
use simpl_diagnostics::Code;

use super::*;

fn stored(encoding: &'static Encoding, words: &str) -> Vec<u8> {
    let program = format!("INT N\nWRITEL('{words}')\n");
    let (bytes, _, is_lossy) = encoding.encode(&program);
    assert!(!is_lossy, "{words}");
    bytes.into()
}

fn advice_code(source: &Source) -> Option<Code> {
    source.advice().map(|advice| advice.code)
}

fn replacing(source: &Source, old: &str, new: &str) -> Result<Vec<u8>, String> {
    let start = source.text.find(old).unwrap();
    source.edited(&[Edit {
        span: Span::from(start..start + old.len()),
        text: new.to_owned(),
    }])
}

#[test]
fn western_text_in_windows_1252_gets_no_advice() {
    for words in [
        "é",
        "café ½",
        "äöüß ÄÖÜ",
        "Größe der Maße, „süß“, ‚Öl‘",
        "«\u{a0}créée\u{a0}» à Noël, où ça, cœur, été\u{a0}»",
        "“CAFÉ” – naïve… l’été",
        "¿Cuántos años? ¡Sí! áéíóú",
        "ações não são, você, 1º",
        "perché è più così",
        "blåbærsyltetøj æøå",
        "hyvää päivää",
        "þýðing á íslensku",
        "25°C ± 3 µm, 5 €, m², ¼½¾ ———",
        "José Müller, Françoise Ångström, Iñaki Sørensen",
    ] {
        let source = Source::decode(stored(WINDOWS_1252, words));
        assert!(source.text.contains(words), "{words}: {}", source.text);
        assert_eq!(advice_code(&source), None, "{words}");
    }
}

#[test]
fn the_advice_on_other_text_names_its_encoding() {
    for (encoding, words) in [
        (SHIFT_JIS, "合計を計算する"),
        (SHIFT_JIS, "プログラムのテスト"),
        (SHIFT_JIS, "まあ"),
        (EUC_JP, "合計を計算する"),
        (GBK, "计算所有数字的总和"),
        (BIG5, "計算所有數字的總和"),
        (EUC_KR, "숫자의 합계를 계산"),
        (IBM866, "сумма всех чисел"),
        (WINDOWS_1251, "сумма всех чисел"),
        (KOI8_U, "сумма всех чисел"),
        (WINDOWS_1253, "Άθροισμα των αριθμών"),
        (WINDOWS_1255, "סכום כל המספרים"),
        (WINDOWS_1256, "مجموع كل الأرقام"),
        (WINDOWS_874, "ผลรวมของตัวเลข"),
        (WINDOWS_1250, "Podaj wartość, błąd: ujemna długość"),
        (WINDOWS_1250, "Příliš žluťoučký kůň úpěl ďábelské ódy"),
        (WINDOWS_1254, "Sayıların toplamı, küçük değer, görüş"),
    ] {
        let source = Source::decode(stored(encoding, words));
        assert_eq!(advice_code(&source), Some(Code::UnknownEncoding), "{words}");
        let message = &source.advice().unwrap().message;
        assert!(message.ends_with(encoding.name()), "{words}: {message}");
    }
}

#[test]
fn utf8_stays_utf8_beside_stray_bytes() {
    for (utf8, strays) in [
        ("größe", "é"),
        ("π", "é"),
        ("à", "déjà été créé, Größe"),
        ("сумма", "“é”"),
        ("\u{feff}", "éé"),
    ] {
        let bytes = [utf8.as_bytes(), b" ", &WINDOWS_1252.encode(strays).0].concat();
        let source = Source::decode(bytes);
        assert_eq!(source.text, format!("{utf8} {strays}"));
        assert_eq!(advice_code(&source), Some(Code::StrayByte));
    }
}

#[test]
fn an_edit_keeps_the_stray_bytes_beside_it_and_inside_it() {
    let source = Source::decode(b"\xC3\xA9 += 1 // \xC3\xA9 \xE9".to_vec());
    assert_eq!(
        replacing(&source, "+=", ":= é +").unwrap(),
        b"\xC3\xA9 := \xC3\xA9 + 1 // \xC3\xA9 \xE9"
    );
    assert_eq!(
        replacing(&source, "// é é", "/* é é */").unwrap(),
        b"\xC3\xA9 += 1 /* \xC3\xA9 \xE9 */"
    );
}

#[test]
fn an_edit_that_would_split_a_foreign_character_is_refused() {
    // The second byte of `ポ` is that of `|`.
    let source = Source::decode(stored(SHIFT_JIS, "合計のポイント")).for_editing();
    assert!(replacing(&source, "|", ".OR.").is_err());
    assert!(replacing(&source, "INT", "REAL").is_ok());
}

#[test]
fn utf16_needs_no_mark_but_binary_is_not_taken_for_it() {
    let text = "WRITEL('合計')\r\n";
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        let source = Source::decode(text.encode_utf16().flat_map(unit).collect());
        assert_eq!(source.text, text);
        assert_eq!(advice_code(&source), Some(Code::UnmarkedUtf16));
    }
    for binary in [
        &b"WRITEL(1)\0"[..],
        b"\x7fELF\x02\x01\x01\0\0\0",
        b"A\0\0\0B\0\0\0",
        b"\x89PNG\0\xE1\xE3\xAC",
    ] {
        let source = Source::decode(binary.to_vec());
        assert!(source.text.contains('\0') && source.advice().is_none());
    }
}

#[test]
fn malformed_utf16_is_named_and_never_rewritten() {
    let source = Source::decode(b"\xFF\xFEA\0;\0\0\xD8".to_vec());
    assert_eq!(advice_code(&source), Some(Code::StrayByte));
    assert!(replacing(&source, ";", "").is_err());
}
