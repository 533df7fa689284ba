// Packing, encodings and line ends.
#include <zlib.h>

#include "tests/loader/reading.h"
#include "tools/loader/encoding.h"

namespace molgraph::loader {
namespace {

using namespace std::string_literals;

const std::string kFile = "smiles,name\nCCO,éthanol – 5 µM\nc1ccccc1,benzene\n";
const std::string kTable = "CCO|name=éthanol – 5 µM\nc1ccccc1|name=benzene\n";

std::string encode(std::string_view text, const std::string& encoding) {
  std::string encoded;
  EXPECT_EQ(Converter("UTF-8", encoding).convert(text, encoded), Converter::Stop::kEnd);
  return encoded;
}

std::string gzip(std::string text) {
  z_stream stream{};
  deflateInit2(&stream, 6, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = text.size();
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = packed.size();
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

std::string with_line_end(const std::string& end) {
  std::string text;
  for (char c : kFile) text += c == '\n' ? end : std::string(1, c);
  return text;
}

TEST(Bytes, EveryFormOfAFileReadsAlikeInChunksOfAnySize) {
  std::vector<std::string> forms = {kFile,
                                    "\uFEFF" + kFile,
                                    kFile.substr(0, kFile.size() - 1),
                                    kFile + "\x1A",
                                    encode(kFile, "CP1252"),
                                    with_line_end("\r\n"),
                                    with_line_end("\r"),
                                    with_line_end("\r\r\n"),
                                    gzip(kFile),
                                    gzip(gzip(kFile)),
                                    gzip(kFile) + std::string(100, '\0'),
                                    gzip(kFile.substr(0, 17)) + gzip(kFile.substr(17)),
                                    gzip(encode("\uFEFF" + kFile, "UTF-16LE"))};
  for (const char* wide : {"UTF-16LE", "UTF-16BE"}) forms.push_back(encode(kFile, wide));
  for (const char* wide : {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
    forms.push_back(encode("\uFEFF" + with_line_end("\r\n"), wide));
  }
  for (std::size_t i = 0; i < forms.size(); ++i) {
    for (std::size_t chunk : {1, 3, 4096}) {
      const Reading reading = read_all(forms[i], {}, "-", chunk);
      ASSERT_EQ(reading.table(), kTable) << "form " << i << " in chunks of " << chunk;
      EXPECT_EQ(reading.records.back().line, 3);
    }
  }
}

TEST(Bytes, AGuessedCodePageIsAnnouncedAndCanBeOverruled) {
  const std::string cyrillic = encode("CCO этанол\n", "CP1251");
  EXPECT_TRUE(contains(read_all("CCO \xE9\n").notes, "line 1 is not UTF-8"));
  EXPECT_TRUE(contains(read_all(cyrillic).records.at(0).problem, "--encoding"));
  ReadOptions options;
  options.encoding = "CP1251";
  EXPECT_EQ(read_all(cyrillic, options).table(), "CCO|name=этанол\n");
  options.encoding = "UTF-8";
  EXPECT_EQ(read_all(cyrillic + "CCN a\n", options).table(), "line 1 rejected\nCCN|name=a\n");
  options.encoding = "no-such";
  EXPECT_TRUE(contains(read_all(cyrillic, options).error, "no-such"));
}

TEST(Bytes, AStrayByteLeavesTheRestOfItsLineAlone) {
  EXPECT_EQ(read_all("CCO α \xE9\n").table(), "CCO|name=α é\n");
}

TEST(Bytes, BrokenUtf16RejectsOnlyItsRecord) {
  const std::string file =
      encode("\uFEFFCCO a", "UTF-16LE") + "\x00\xD8"s + encode("\nCCN b\nCCC c", "UTF-16LE") + "d";
  EXPECT_EQ(read_all(file).table(), "line 1 rejected\nCCN|name=b\nline 3 rejected\n");
}

TEST(Bytes, AnArchiveCutAnywhereIsAnError) {
  const std::string packed = gzip(kFile);
  for (std::size_t size = 2; size < packed.size(); ++size) {
    EXPECT_TRUE(contains(read_all(packed.substr(0, size)).error, "truncated")) << size;
  }
}

TEST(Bytes, ADamagedArchiveIsAnError) {
  std::string packed = gzip(kFile);
  EXPECT_TRUE(contains(read_all(packed + "CCO appended\n").error, "damaged"));
  packed[packed.size() - 6] ^= 1;
  EXPECT_TRUE(contains(read_all(packed).error, "damaged"));
}

TEST(Bytes, OtherFormatsAreRefusedWithAdvice) {
  EXPECT_TRUE(contains(read_all("PK\3\4....").error, "as CSV"));
  EXPECT_TRUE(contains(read_all("\xD0\xCF\x11\xE0....").error, "as CSV"));
  EXPECT_TRUE(contains(read_all("<?xml version=\"1.0\"?>\n<Workbook>").error, "as CSV"));
  EXPECT_TRUE(contains(read_all("BZh51AY&SY....").error, "bzcat"));
  EXPECT_TRUE(contains(read_all("$RXN\n").error, "reaction"));
  EXPECT_TRUE(contains(read_all(gzip(std::string(257, '\0') + "ustar")).error, "tar"));
  EXPECT_TRUE(contains(read_all(std::string(50, '\2')).error, "not a text file"));
}

TEST(Bytes, NulIsPaddingAtTheEndOfAValueAndARejectInside) {
  EXPECT_EQ(read_all("smiles,name\nCCO,a\0\0\nCCN,\"b\0\"\nCCC,c\0d\nCC\0O,e\n"s).table(),
            "CCO|name=a\nCCN|name=b\nline 4 rejected\nline 5 rejected\n");
}

TEST(Bytes, AHugeLineIsRejectedAndReadingGoesOn) {
  const Reading reading = read_all("CCO a\n" + std::string(kMaxRecordBytes + 1, 'C') + "\nCCN b\n");
  ASSERT_EQ(reading.table(), "CCO|name=a\nline 2 rejected\nCCN|name=b\n");
  EXPECT_LE(reading.records[1].text.size(), 1000U);
}

}  // namespace
}  // namespace molgraph::loader
