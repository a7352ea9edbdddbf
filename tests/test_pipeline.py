"""What the stages do together, on the sample pair."""

import pytest
from conftest import translate_with, with_words


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("email itu sudah bisa kuketik", "e-mel itu sudah boleh aku taip"),
        ("Kuketiklah", "Aku taiplah"),
        ("mobil-mobilnyakah", "kereta-keretanyakah"),
        ("dua mobil-mobil, banyak mobil-mobilnya", "dua kereta, banyak keretanya"),
        ("20 mobil-mobil, 2019 mobil-mobil", "20 kereta, 2019 kereta-kereta"),
        ("diunduhnya", "dimuat turunnya"),
        ("terinfeksi", "dijangkiti"),
        ("mengundurkan diri", "meletakkan jawatan"),
        ("bandara-bandara", "lapangan-lapangan terbang"),
        ("ibu kota negara dan ibu kota", "ibu negara dan ibu negara"),
        ("rumah sakit-rumah sakit", "hospital-hospital"),
        ("dikantor", "di pejabat"),
        ("dari aku, dari kantor", "daripada aku, dari pejabat"),
        (
            "Rp1.250.000,50 dan 2,5 dan 3.11 dan 10,000",
            "Rp1,250,000.50 dan 2.5 dan 3.11 dan 10,000",
        ),
        ("elastisitas, pitas", "elastisiti, pitas"),
    ],
)
def test_words(sample, source, target):
    assert translate_with(sample["ind-zlm"].output, source) == target


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("MOBILNYA DI RUMAH SAKIT.", "KERETANYA DI HOSPITAL."),
        ("Bandara itu", "Lapangan terbang itu"),
        ("Ibu Kota", "Ibu Negara"),
        ("Mobil-Mobil", "Kereta-Kereta"),
        ("Obat-Obatan di Rumah-Rumah Sakit", "Ubat-ubatan di Hospital-hospital"),
        ("Ke-6", "Ke-6"),
        ("jepang Jepang JEPANG", "jepun Jepun JEPUN"),
        ("mObil iPhone", "mObil iPhone"),
        ("aku menulis di Mobil Oil", "aku menulis di Mobil Oil"),
        ("aku menulis di Universitas Mobil", "aku menulis di Universiti Mobil"),
        ("Aku Menulis di Kantor", "Aku Menulis di Pejabat"),
        ('aku menulis. Mobil itu, "Mobil itu"', 'aku menulis. Kereta itu, "Kereta itu"'),
        ("aku menulis Dr. Mobil", "aku menulis Dr. Mobil"),
        ("the film is good", "the film is good"),
        ("menulis film The Raid", "menulis filem The Raid"),
    ],
)
def test_case_names_and_english(sample, source, target):
    assert translate_with(sample["ind-zlm"].output, source) == target


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("mobil\r\n\r\n\tkantor  itu", "kereta\r\n\r\n\tpejabat  itu"),
        ("di rumah\nsakit\n", "di rumah\nsakit\n"),
        ("dua\nmobil-mobil", "dua\nkereta-kereta"),
        ("dua\tmobil-mobil", "dua\tkereta"),
        ("dari\naku", "dari\naku"),
        ("dari\0aku", "dari\0aku"),
        ("$5 [mobil] a^b c\\d *obat* <a/b> ~{x} .[]", "$5 [kereta] a^b c\\d *ubat* <a/b> ~{x} .[]"),
        ("nama_kantor glorbina", "nama_kantor glorbina"),
        ("", ""),
    ],
)
def test_layout_is_kept(sample, source, target):
    assert translate_with(sample["ind-zlm"].output, source) == target


def test_a_multiword_takes_no_half_of_a_doubled_word(editable):
    build = with_words(editable, shared="negara\tn\troot")
    translation = translate_with(build.output, "ibu kota negara-negara, ibu kota negara-")
    assert translation == "ibu negara negara-negara, ibu negara-"


def test_a_target_with_odd_capitals_is_generated_in_any_case(editable):
    entry = '<e><p><l>kaus<s n="n"/></l><r>kemeja-T<s n="n"/></r></p></e>'
    build = with_words(editable, entry, ind="kaus\tn\troot", zlm="kemeja-T\tn\troot")
    translation = translate_with(build.output, "Kausmu, kausmu, KAUSMU")
    assert translation == "Kemeja-Tmu, kemeja-Tmu, KEMEJA-TMU"
