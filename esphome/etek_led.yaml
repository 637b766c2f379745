# Lends one I2C bus of this ESPHome node to Home Assistant's Etek LED Driver.
#
#   substitutions:
#     etek_led_i2c: led_bus             # the ID of the node's I2C bus
#     etek_led_addresses: "0x3A, 0x27"  # the only addresses that may be touched
#   packages:
#     etek_led: !include packages/etek_led.yaml
#
# The substitutions have no defaults, so that no address is allowed by accident.
# docs/esphome.md has a whole example, and describes the requests and the answers.

esphome:
  min_version: 2025.12.0 # the first in which an action can answer

globals:
  # Only a request with this number may run. See "Tickets" in the docs.
  - id: etek_led_ticket
    type: uint32_t
    initial_value: random_uint32()
  # The messages to run if Home Assistant goes silent, and the seconds since it spoke.
  - id: etek_led_held
    type: std::vector<uint8_t>
  - id: etek_led_silence
    type: uint8_t

interval:
  - interval: 1s
    then:
      - lambda: |-
          constexpr uint8_t SILENT_SECONDS = 26;
          constexpr uint8_t TRIES = 6;
          constexpr size_t MESSAGE_HEAD = 3;
          std::vector<uint8_t> &held = id(etek_led_held);
          if (held.empty() || ++id(etek_led_silence) < SILENT_SECONDS)
            return;
          // A late request would count on what the chips held before. Void it.
          id(etek_led_ticket) = random_uint32();
          std::vector<uint8_t> failed;  // addresses
          auto has_failed = [&](uint8_t address) {
            return std::find(failed.begin(), failed.end(), address) != failed.end();
          };
          for (size_t at = 0; at < held.size(); at += MESSAGE_HEAD + held[at + 1]) {
            if (!has_failed(held[at]) &&
                id(${etek_led_i2c}).write_readv(held[at], &held[at + MESSAGE_HEAD], held[at + 1], nullptr, 0) !=
                    i2c::ERROR_OK)
              failed.push_back(held[at]);
          }
          // A chip that failed gets all of its messages again in a second.
          std::vector<uint8_t> again;
          for (size_t at = 0; at < held.size(); at += MESSAGE_HEAD + held[at + 1]) {
            if (has_failed(held[at]) && id(etek_led_silence) < SILENT_SECONDS + TRIES - 1)
              again.insert(again.end(), held.begin() + at, held.begin() + at + MESSAGE_HEAD + held[at + 1]);
          }
          held = again;

api:
  actions:
    - action: etek_led_round
      supports_response: status
      variables:
        request: string
      then:
        # The answer travels as the error message, which also arrives on success.
        # A JSON response would cost the node a library, and time for every frame.
        - api.respond:
            success: true
            error_message: !lambda |-
              constexpr uint8_t FORMAT_VERSION = 1;
              constexpr uint8_t HOLDS = 0x80;  // in the version's byte: see "Held messages"
              constexpr size_t MOST_REQUEST_BYTES = 2048;
              constexpr size_t MOST_READ_BYTES = 256;
              constexpr size_t MESSAGE_HEAD = 3;  // address, bytes to write, bytes to read
              enum class Status : uint8_t {
                Done, Failed, WrongTicket, AddressRefused, Malformed, TooLarge, OtherVersion
              };
              static const std::vector<uint8_t> allowed = {${etek_led_addresses}};
              uint32_t &ticket = id(etek_led_ticket);

              std::vector<uint8_t> data;
              size_t position = 0;  // how many messages come before the one in question
              uint8_t i2c_error = 0;
              auto answer = [&](Status status) -> std::string {
                // A refusal hides the ticket: a late request could still be carrying it.
                const uint32_t next = status <= Status::Failed ? ticket : 0;
                std::vector<uint8_t> out = {
                    FORMAT_VERSION, uint8_t(status),
                    uint8_t(next >> 24), uint8_t(next >> 16), uint8_t(next >> 8), uint8_t(next),
                    uint8_t(position >> 8), uint8_t(position), i2c_error};
                out.insert(out.end(), data.begin(), data.end());
                return format_hex(out);
              };

              if (request.size() > 2 * MOST_REQUEST_BYTES)
                return answer(Status::TooLarge);
              std::vector<uint8_t> in(request.size() / 2);
              if (in.empty() || request.size() % 2 != 0 ||
                  parse_hex(request.c_str(), request.size(), in.data(), in.size()) != request.size())
                return answer(Status::Malformed);
              const bool holds = in[0] == (FORMAT_VERSION | HOLDS);
              if (in[0] != FORMAT_VERSION && !holds)
                return answer(Status::OtherVersion);
              if (in.size() == 1) {  // a greeting
                ticket = random_uint32();
                id(etek_led_silence) = 0;
                if (!holds)  // this client would never replace them
                  id(etek_led_held).clear();
                data = allowed;
                return answer(Status::Done);
              }
              // The head: the version, the ticket, and perhaps how many bytes to hold.
              const size_t head = holds ? 7 : 5;
              if (in.size() < (holds ? head : head + 1))
                return answer(Status::Malformed);
              const size_t first_to_run = head + (holds ? encode_uint16(in[5], in[6]) : 0);
              if (first_to_run > in.size())
                return answer(Status::Malformed);

              // Check the whole request before the first message touches the bus.
              size_t to_read = 0;
              for (size_t at = head; at < in.size(); at += MESSAGE_HEAD + in[at + 1]) {
                const bool is_held = at < first_to_run;
                const size_t end = is_held ? first_to_run : in.size();
                if (at + MESSAGE_HEAD > end || in[at + 1] == 0 ||
                    at + MESSAGE_HEAD + in[at + 1] > end || (is_held && in[at + 2] != 0))
                  return answer(Status::Malformed);
                if (in[at] > 0x7F || std::find(allowed.begin(), allowed.end(), in[at]) == allowed.end())
                  return answer(Status::AddressRefused);
                to_read += in[at + 2];
                if (to_read > MOST_READ_BYTES)
                  return answer(Status::TooLarge);
                position++;
              }
              position = 0;
              if (encode_uint32(in[1], in[2], in[3], in[4]) != ticket)
                return answer(Status::WrongTicket);
              id(etek_led_silence) = 0;
              if (holds)
                id(etek_led_held).assign(in.begin() + head, in.begin() + first_to_run);

              for (size_t at = first_to_run; at < in.size(); at += MESSAGE_HEAD + in[at + 1]) {
                const size_t read_so_far = data.size();
                data.resize(read_so_far + in[at + 2]);
                i2c_error = id(${etek_led_i2c}).write_readv(
                    in[at], &in[at + MESSAGE_HEAD], in[at + 1], data.data() + read_so_far, in[at + 2]);
                if (i2c_error != i2c::ERROR_OK) {
                  // Requests that are already on their way count on this one. Void them.
                  ticket = random_uint32();
                  data.resize(read_so_far);
                  return answer(Status::Failed);
                }
                position++;
              }
              ticket++;
              return answer(Status::Done);
