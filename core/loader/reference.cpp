#include "core/loader/reference.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/loader/declarations.hpp"
#include "core/support/words.hpp"

namespace plenum {
namespace {

/// An author's words stay words, in a table too.
std::string plain(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    if (std::string_view("\\|<*`[&").find(letter) != std::string_view::npos) {
      result += '\\';
    }
    result += letter == '\n' ? ' ' : letter;
  }
  return result;
}

std::string parameter_rows(List<Parameter> parameters, const std::string& path) {
  std::string rows;
  for (const Parameter& parameter : parameters) {
    rows += fmt::format("| `{}{}` | {} | {} |\n", path, parameter.name,
                        plain(facts_text(parameter)), plain(parameter.help));
    rows += parameter_rows(parameter.members, path + parameter.name + '.');
  }
  return rows;
}

std::string section(const Manifest& manifest, const Catalogue& catalogue) {
  const About& about = manifest.about;
  std::string facts;
  const auto fact = [&](std::string_view label, const std::string& value) {
    facts += value.empty() ? "" : fmt::format("- {}: {}\n", label, plain(value));
  };
  const auto commas = [](const std::vector<std::string>& words) {
    return fmt::format("{}", fmt::join(words, ", "));
  };
  fact("After", about.citation);
  fact("Properties", commas(split_words(about.properties)));
  fact("Limits", about.caveats);
  for (const Part& part : manifest.parts) {
    fact(fmt::format("Its {}, by default {}", part.kind, part.default_name),
         commas(plugins_for(part, catalogue)));
  }
  const std::string rows = parameter_rows(manifest.parameters, "");
  return fmt::format("\n### {}\n\n{}.\n{}{}", about.name, plain(about.description),
                     facts.empty() ? "" : '\n' + facts,
                     rows.empty() ? "" : "\n| Key | Holds | Meaning |\n|---|---|---|\n" + rows);
}

/// Those of a part's kind that fit it, in the shorter of two ways.
std::string fitting(const Part& part, const Catalogue& catalogue, std::string_view property = "") {
  const std::vector<std::string> fit = plugins_for(part, catalogue, property);
  std::vector<std::string> unfit = plugins_for({.kind = part.kind}, catalogue);
  std::erase_if(unfit, [&](const std::string& name) {
    return std::find(fit.begin(), fit.end(), name) != fit.end();
  });
  if (unfit.empty()) {
    return "any";
  }
  return plain(unfit.size() < fit.size() ? fmt::format("any but {}", fmt::join(unfit, ", "))
                                         : fmt::format("{}", fmt::join(fit, ", ")));
}

std::string combination_row(const Manifest& scheme, const Catalogue& catalogue) {
  std::vector<std::string> parts;
  std::string mixtures = has_property(scheme, "mixtures") ? "yes" : "no";
  for (const Part& part : scheme.parts) {
    parts.push_back(fmt::format("`{}`: {}", part.kind, fitting(part, catalogue)));
    if (*part.for_mixtures != '\0') {
      mixtures += fmt::format("; `{}`: {}", part.kind, fitting(part, catalogue, part.for_mixtures));
    }
  }
  const auto has = [&](const char* property) {
    return has_property(scheme, property) ? "yes" : "no";
  };
  return fmt::format("| `{}` | {} | {} | {} | {} |\n", scheme.about.name,
                     parts.empty() ? "none" : fmt::format("{}", fmt::join(parts, ". ")), mixtures,
                     has("viscous"), has("steady"));
}

std::string combinations(const Catalogue& catalogue) {
  std::string table =
      "\n## What combines\n\nA scheme's own limits are in [its section](#scheme).\n\n"
      "| Scheme | Parts | Mixtures | Viscous | Steady |\n|---|---|---|---|---|\n";
  for (const Finding& finding : catalogue.survey("scheme")) {
    if (finding.library.manifest != nullptr) {
      table += combination_row(*finding.library.manifest, catalogue);
    }
  }
  return table;
}

}  // namespace

std::string reference_page(const Catalogue& catalogue, std::string_view kind) {
  std::string page =
      "# Plugin reference\n\nMade by `plenum list --markdown`, from what each plugin declares.\n";
  page += kind.empty() ? combinations(catalogue) : "";
  std::string last_kind;
  for (const Finding& finding : catalogue.survey(kind.empty() ? "" : catalogue.known_kind(kind))) {
    if (finding.library.manifest != nullptr) {
      page += finding.kind == last_kind ? "" : fmt::format("\n## {}\n", finding.kind);
      page += section(*finding.library.manifest, catalogue);
      last_kind = finding.kind;
    }
  }
  return page;
}

}  // namespace plenum
