#include "core/parallel/imported_halo.hpp"

#include "core/parallel/slots.hpp"
#include "core/support/packing.hpp"

namespace plenum {
namespace {

/// A parcel keeps a cell's values together if the array does, and otherwise has one block. An odd
/// number of cache lines then spreads its columns over all sets of the cache.
std::size_t parcel_size(std::span<const HaloCopy> copies, const Layout& layout) {
  std::size_t cells = 0;
  for (const HaloCopy& copy : copies) {
    cells += copy.count;
  }
  return (layout.block == 1 ? cells : padded(cells) | batch_padding) * layout.values;
}

CellArray as_array(std::vector<double>& parcel, const Layout& layout) {
  return {parcel.data(), {layout.values, layout.block == 1 ? 1 : parcel.size() / layout.values}};
}

}  // namespace

void ImportedHalo::Passage::add(int layer, const HaloCopy& copy) {
  copies.push_back(copy);
  layers.push_back(layer);
}

std::span<const HaloCopy> ImportedHalo::Passage::within(int most_layers) const {
  return std::span(copies).first(std::upper_bound(layers.begin(), layers.end(), most_layers) -
                                 layers.begin());
}

ImportedHalo::ImportedHalo(const Domain& domain, Ranks& ranks) : ranks_(ranks) {
  if (ranks.count() == 1) {
    return;
  }
  std::vector<std::vector<HaloImport>> wanted(ranks.count());
  for (const HaloImport& import : domain.halo_imports()) {
    wanted[import.owner].push_back(import);
  }
  std::vector<std::string> requests(ranks.count());
  std::transform(wanted.begin(), wanted.end(), requests.begin(), packed<std::vector<HaloImport>>);
  requests = ranks.deliver(std::move(requests));

  const std::vector<NumberedRun> owned = domain.owned_runs();
  std::vector<int> neighbours;
  for (int rank = 0; rank < ranks.count(); ++rank) {
    Route route;
    Index place = 0;
    for (const HaloImport& import : wanted[rank]) {
      route.in.add(import.layer, {place, import.run.slot, import.run.count});
      place += import.run.count;
    }
    place = 0;
    for (const HaloImport& asked : unpacked<std::vector<HaloImport>>(requests[rank])) {
      for_owned_parts(owned, asked.run.number, asked.run.count, [&](const NumberedRun& run) {
        route.out.add(asked.layer, {run.slot, place, run.count});
        place += run.count;
      });
    }
    if (!route.in.copies.empty() || !route.out.copies.empty()) {
      neighbours.push_back(rank);
      routes_.push_back(std::move(route));
    }
  }
  parcels_ = ranks.connect(neighbours);
}

bool ImportedHalo::begin(const CellArray& array, int layers, Host& host) {
  array_ = array;
  layers_ = layers;
  host.for_each(routes_.size(), [&](std::size_t k, int /*thread*/) {
    Parcel& parcel = parcels_[k];
    const std::span<const HaloCopy> copies = routes_[k].out.within(layers);
    parcel.incoming.resize(parcel_size(routes_[k].in.within(layers), array.layout));
    parcel.outgoing.resize(parcel_size(copies, array.layout));
    copy_slots(copies, array, as_array(parcel.outgoing, array.layout));
  });
  ranks_.send_parcels();
  return !routes_.empty();
}

void ImportedHalo::finish(Host& host) {
  ranks_.await_parcels();
  host.for_each(routes_.size(), [&](std::size_t k, int /*thread*/) {
    copy_slots(routes_[k].in.within(layers_), as_array(parcels_[k].incoming, array_.layout),
               array_);
  });
}

}  // namespace plenum
