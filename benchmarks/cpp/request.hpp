// Reads the fields of one line of JSON from the harness. No two of its keys, at any depth, have the same name.
#pragma once
#include <stdexcept>
#include <string>
#include <vector>

class Request {
 public:
  explicit Request(std::string line) : line(std::move(line)) {}

  bool has(const std::string& key) const { return line.find('"' + key + "\":") != std::string::npos; }
  double number(const std::string& key) const { return std::stod(line.substr(valueOf(key), 32)); }

  std::string text(const std::string& key) const {
    size_t at = valueOf(key);
    return readText(at);
  }

  std::vector<std::string> texts(const std::string& key) const {
    std::vector<std::string> all;
    for (size_t at = valueOf(key); line[at] != ']' && line[at + 1] != ']';) all.push_back(readText(++at));
    return all;
  }

 private:
  std::string line;

  size_t valueOf(const std::string& key) const {
    if (!has(key)) throw std::runtime_error("the request lacks " + key);
    return line.find('"' + key + "\":") + key.size() + 3;
  }

  // Each UTF-16 code unit is encoded alone, as in CESU-8, so that strings order as they do in JavaScript.
  static void appendUnit(std::string& text, unsigned unit) {
    if (unit >= 0x800) text += char(0xe0 | unit >> 12);
    if (unit >= 0x80) text += char(unit >= 0x800 ? 0x80 | (unit >> 6 & 0x3f) : 0xc0 | unit >> 6);
    text += char(unit >= 0x80 ? 0x80 | (unit & 0x3f) : unit);
  }

  // `at` is at the opening quote, and ends after the closing one.
  std::string readText(size_t& at) const {
    std::string text;
    for (at++; line.at(at) != '"';) {
      const unsigned char first = line[at++];
      if (first >= 0xf0) {
        unsigned point = first & 7;
        for (int i = 0; i < 3; i++) point = point << 6 | (line[at++] & 0x3f);
        appendUnit(text, 0xd800 + ((point - 0x10000) >> 10));
        appendUnit(text, 0xdc00 + (point & 0x3ff));
      } else if (first != '\\') {
        text += char(first);
      } else if (line[at] == 'u') {
        appendUnit(text, std::stoul(line.substr(at + 1, 4), nullptr, 16));
        at += 5;
      } else {
        const size_t control = std::string("bfnrt").find(line[at]);
        text += control == std::string::npos ? line[at] : "\b\f\n\r\t"[control];
        at++;
      }
    }
    at++;
    return text;
  }
};
