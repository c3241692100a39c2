# Made from the code by `python -m service.web > openapi.yaml`.
openapi: 3.1.0
info:
  title: Qiefen
  version: '1'
  description: Chinese word segmentation that learns from its users' corrections.
paths:
  /segment:
    post:
      tags:
      - segment
      operationId: segment_text
      summary: Cut text into words.
      description: A `text/plain` body is one text, with its options in the query.
      security:
      - apiKey:
        - read
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: model
        in: query
        required: false
        description: 'A name from `GET /models`. Unset: the one that is marked there as the default.'
        schema:
          type: string
          minLength: 1
          maxLength: 200
      - name: unwrap
        in: query
        required: false
        description: Read a lone line break between Han characters as absent; with `ocr`, spaces between characters
          too.
        schema:
          anyOf:
          - type: boolean
          - const: ocr
            type: string
          default: false
      - name: lookup
        in: query
        required: false
        description: 'Settle uncertain substrings: `text` by the request''s own texts, `true` by the operator''s
          engine.'
        schema:
          anyOf:
          - type: boolean
          - const: text
            type: string
          default: false
      - name: offsets
        in: query
        required: false
        description: 'What `start` and `end` count: code points (Python), UTF-16 units (Java, JavaScript) or UTF-8
          bytes.'
        schema:
          enum:
          - codepoint
          - utf16
          - utf8
          type: string
          default: codepoint
      - name: detail
        in: query
        required: false
        description: Also give `tokens` and `uncertain`.
        schema:
          type: boolean
          default: false
      - name: tags
        in: query
        required: false
        description: Also give `tags`, a part of speech for each word.
        schema:
          type: boolean
          default: false
      - name: drop
        in: query
        required: false
        description: What to leave out of `words`. Offsets still point into the text.
        explode: false
        schema:
          type: array
          items:
            enum:
            - stopwords
            - punctuation
            - space
            type: string
          maxItems: 10
      - name: stopwords
        in: query
        required: false
        description: Your own stop words. They are dropped, in place of the shipped ones.
        explode: false
        schema:
          type: array
          items:
            type: string
      - name: mode
        in: query
        required: false
        description: '`coarse` joins names and established words. `search` also gives the shorter words inside long
          ones.'
        schema:
          enum:
          - default
          - coarse
          - search
          type: string
          default: default
      - name: record
        in: query
        required: false
        description: With `detail` or a search engine, count the uncertain substrings into the namespace's queue.
        schema:
          type: boolean
          default: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SegmentRequest'
          text/plain:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SegmentAnswer'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /entities:
    post:
      tags:
      - entities
      operationId: find_entities
      summary: Find the names of people, places and organisations.
      description: The namespace's dictionary and corrections apply. A `text/plain` body is one text, with its options
        in the query.
      security:
      - apiKey:
        - read
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: model
        in: query
        required: false
        description: 'A name from `GET /models`. Unset: the one that is marked there as the default.'
        schema:
          type: string
          minLength: 1
          maxLength: 200
      - name: unwrap
        in: query
        required: false
        description: Read a lone line break between Han characters as absent; with `ocr`, spaces between characters
          too.
        schema:
          anyOf:
          - type: boolean
          - const: ocr
            type: string
          default: false
      - name: lookup
        in: query
        required: false
        description: 'Settle uncertain substrings: `text` by the request''s own texts, `true` by the operator''s
          engine.'
        schema:
          anyOf:
          - type: boolean
          - const: text
            type: string
          default: false
      - name: offsets
        in: query
        required: false
        description: 'What `start` and `end` count: code points (Python), UTF-16 units (Java, JavaScript) or UTF-8
          bytes.'
        schema:
          enum:
          - codepoint
          - utf16
          - utf8
          type: string
          default: codepoint
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EntityRequest'
          text/plain:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EntityAnswer'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /keywords:
    post:
      tags:
      - keywords
      operationId: find_keywords
      summary: Rank the words and short phrases of a text.
      description: The namespace's dictionary and corrections apply. A `text/plain` body is one text, with its options
        in the query.
      security:
      - apiKey:
        - read
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: model
        in: query
        required: false
        description: 'A name from `GET /models`. Unset: the one that is marked there as the default.'
        schema:
          type: string
          minLength: 1
          maxLength: 200
      - name: unwrap
        in: query
        required: false
        description: Read a lone line break between Han characters as absent; with `ocr`, spaces between characters
          too.
        schema:
          anyOf:
          - type: boolean
          - const: ocr
            type: string
          default: false
      - name: top
        in: query
        required: false
        description: The most keywords to give for each text.
        schema:
          type: integer
          maximum: 10000
          minimum: 1
          default: 10
      - name: method
        in: query
        required: false
        description: How words and short phrases are ranked.
        schema:
          enum:
          - tfidf
          - textrank
          type: string
          default: tfidf
      - name: tags
        in: query
        required: false
        description: 'Use only words with these parts of speech, such as `nr` and `ns`. Empty: no filter.'
        explode: false
        schema:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 50
          maxItems: 100
      - name: stopwords
        in: query
        required: false
        description: Your own stop words, in place of the shipped ones.
        explode: false
        schema:
          type: array
          items:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/KeywordRequest'
          text/plain:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/KeywordAnswer'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /discover:
    post:
      tags:
      - discover
      operationId: discover_words
      summary: List the words of a text that neither the model nor the namespace knows.
      description: 'It stores nothing: add the words that you accept to `/dictionary`, as hints. A `text/plain`
        body is one text, with its options in the query.'
      security:
      - apiKey:
        - read
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: model
        in: query
        required: false
        description: 'A name from `GET /models`. Unset: the one that is marked there as the default.'
        schema:
          type: string
          minLength: 1
          maxLength: 200
      - name: unwrap
        in: query
        required: false
        description: Read a lone line break between Han characters as absent; with `ocr`, spaces between characters
          too.
        schema:
          anyOf:
          - type: boolean
          - const: ocr
            type: string
          default: false
      - name: top
        in: query
        required: false
        description: The most words to give.
        schema:
          type: integer
          maximum: 10000
          minimum: 1
          default: 100
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DiscoveryRequest'
          text/plain:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Discovery'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /terms:
    post:
      tags:
      - terms
      operationId: give_terms
      summary: Give the search terms of documents or queries.
      description: The namespace's dictionary and corrections apply to a document's word edges and a query's weights.
        A `text/plain` body is one text, with its options in the query.
      security:
      - apiKey:
        - read
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: model
        in: query
        required: false
        description: 'A name from `GET /models`. Unset: the one that is marked there as the default.'
        schema:
          type: string
          minLength: 1
          maxLength: 200
      - name: unwrap
        in: query
        required: false
        description: Read a lone line break between Han characters as absent; with `ocr`, spaces between characters
          too.
        schema:
          anyOf:
          - type: boolean
          - const: ocr
            type: string
          default: false
      - name: query
        in: query
        required: false
        description: The texts are queries, not documents.
        schema:
          type: boolean
          default: false
      - name: engine
        in: query
        required: false
        description: Give the strings that this engine takes too.
        schema:
          enum:
          - sqlite
          - postgres
          - elasticsearch
          - opensearch
          type: string
      - name: exact
        in: query
        required: false
        description: 'With `query` and `engine`: find only the documents that have each space-separated part.'
        schema:
          type: boolean
          default: false
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TermRequest'
          text/plain:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TermAnswer'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /suggest:
    post:
      tags:
      - teaching
      operationId: suggest_clauses
      summary: Pick the clauses of your text that are most worth correcting.
      description: It stores nothing. A `text/plain` body is one text, with its options in the query.
      security:
      - apiKey:
        - read
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: model
        in: query
        required: false
        description: 'A name from `GET /models`. Unset: the one that is marked there as the default.'
        schema:
          type: string
          minLength: 1
          maxLength: 200
      - name: unwrap
        in: query
        required: false
        description: Read a lone line break between Han characters as absent; with `ocr`, spaces between characters
          too.
        schema:
          anyOf:
          - type: boolean
          - const: ocr
            type: string
          default: false
      - name: offsets
        in: query
        required: false
        description: 'What `start` and `end` count: code points (Python), UTF-16 units (Java, JavaScript) or UTF-8
          bytes.'
        schema:
          enum:
          - codepoint
          - utf16
          - utf8
          type: string
          default: codepoint
      - name: top
        in: query
        required: false
        description: The most clauses to give. Ask again once they are corrected.
        schema:
          type: integer
          maximum: 100
          minimum: 1
          default: 10
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SuggestRequest'
          text/plain:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Suggestions'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /changes:
    post:
      tags:
      - teaching
      operationId: list_changes
      summary: List what the namespace's corrections and dictionary change in your text.
      description: To ask the same of a correction before you save it, send it to `POST /feedback` with `dry_run`.
        A `text/plain` body is one text, with its options in the query.
      security:
      - apiKey:
        - read
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: model
        in: query
        required: false
        description: 'A name from `GET /models`. Unset: the one that is marked there as the default.'
        schema:
          type: string
          minLength: 1
          maxLength: 200
      - name: unwrap
        in: query
        required: false
        description: Read a lone line break between Han characters as absent; with `ocr`, spaces between characters
          too.
        schema:
          anyOf:
          - type: boolean
          - const: ocr
            type: string
          default: false
      - name: offsets
        in: query
        required: false
        description: 'What `start` and `end` count: code points (Python), UTF-16 units (Java, JavaScript) or UTF-8
          bytes.'
        schema:
          enum:
          - codepoint
          - utf16
          - utf8
          type: string
          default: codepoint
      - name: top
        in: query
        required: false
        description: The most changes to give.
        schema:
          type: integer
          maximum: 10000
          minimum: 1
          default: 100
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ChangesRequest'
          text/plain:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Changes'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /feedback:
    post:
      tags:
      - feedback
      operationId: add_feedback
      summary: Correct one or more sentences.
      description: 'From the next request on, every worker gives each sentence back as corrected, and similar text
        follows. The body may also be a file: an export, or a segmented corpus. All is stored, or nothing.'
      security:
      - apiKey:
        - write
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: model
        in: query
        required: false
        description: The model over which the change is learned now; unset, the default one. It applies over every
          model.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
      - name: skip_bad_lines
        in: query
        required: false
        description: 'With a file: leave out the lines that cannot be read and report them, instead of refusing
          it.'
        schema:
          type: boolean
          default: false
      - name: dry_run
        in: query
        required: false
        description: As in a JSON body.
        schema:
          type: boolean
          default: false
      - name: Idempotency-Key
        in: header
        required: false
        description: For 24 hours, the same request with this key is stored only once and gets the first answer.
        schema:
          type: string
          minLength: 1
          maxLength: 255
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FeedbackRequest'
          text/plain:
            schema:
              type: string
              format: binary
          application/x-ndjson:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: 'A dry run: nothing was stored.'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FeedbackAnswer'
        '201':
          description: Created
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FeedbackAnswer'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '409':
          description: The Idempotency-Key was used for other corrections.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/ProblemDetails'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
    get:
      tags:
      - feedback
      operationId: list_feedback
      summary: List the corrections, a page at a time.
      security:
      - apiKey:
        - read
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 100
      - name: cursor
        in: query
        required: false
        description: The `next_cursor` of the page before.
        schema:
          type: string
          pattern: ^(0|[1-9][0-9]{0,13})-(0|[1-9][0-9]{0,13})$
      - name: order
        in: query
        required: false
        description: Which come first.
        schema:
          enum:
          - oldest
          - newest
          type: string
          default: oldest
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FeedbackPage'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /feedback/export:
    get:
      tags:
      - feedback
      operationId: export_feedback
      summary: Export the corrections, oldest first.
      description: Both formats can be sent to `POST /feedback`, and used as a training corpus.
      security:
      - apiKey:
        - read
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: format
        in: query
        required: false
        description: '`jsonl` has every correction. `corpus` has the whole sentences, as last corrected, as plain
          words.'
        schema:
          enum:
          - jsonl
          - corpus
          type: string
          default: jsonl
      responses:
        '200':
          description: OK
          content:
            application/x-ndjson:
              schema:
                type: string
            text/plain:
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /feedback/{id}:
    delete:
      tags:
      - feedback
      operationId: undo_feedback
      summary: Undo a correction.
      description: The answers are then those of a namespace that never had it.
      security:
      - apiKey:
        - write
      - {}
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: model
        in: query
        required: false
        description: The model over which the change is learned now; unset, the default one. It applies over every
          model.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/UndoAnswer'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /dictionary:
    post:
      tags:
      - dictionary
      operationId: add_words
      summary: Add hints, words to keep whole, and strings to split.
      description: 'They apply at once on every worker. The body may also be a file: one word a line, a table, an
        export, or the user dictionary of another segmenter. The answer then says in which form it was understood.'
      security:
      - apiKey:
        - write
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: skip_bad_lines
        in: query
        required: false
        description: 'With a file: leave out the lines that cannot be read and report them, instead of refusing
          it.'
        schema:
          type: boolean
          default: false
      - name: kind
        in: query
        required: false
        description: 'With a file: what its entries are, unless the file says so itself.'
        schema:
          enum:
          - hints
          - words
          - split
          type: string
          default: words
      - name: ignore_counts
        in: query
        required: false
        description: 'With a file: a frequency of 0 does not mark a string to split.'
        schema:
          type: boolean
          default: false
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DictionaryRequest'
          text/plain:
            schema:
              type: string
              format: binary
          text/csv:
            schema:
              type: string
              format: binary
          application/x-ndjson:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DictionaryAnswer'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '409':
          description: The store is held at a format without hints and tags.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/ProblemDetails'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
    delete:
      tags:
      - dictionary
      operationId: remove_words
      summary: Remove entries.
      description: It takes the same bodies as `POST`. An entry is removed whichever kind it is; unknown ones are
        ignored.
      security:
      - apiKey:
        - write
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: skip_bad_lines
        in: query
        required: false
        description: 'With a file: leave out the lines that cannot be read and report them, instead of refusing
          it.'
        schema:
          type: boolean
          default: false
      - name: kind
        in: query
        required: false
        description: 'With a file: what its entries are, unless the file says so itself.'
        schema:
          enum:
          - hints
          - words
          - split
          type: string
          default: words
      - name: ignore_counts
        in: query
        required: false
        description: 'With a file: a frequency of 0 does not mark a string to split.'
        schema:
          type: boolean
          default: false
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DictionaryRequest'
          text/plain:
            schema:
              type: string
              format: binary
          text/csv:
            schema:
              type: string
              format: binary
          application/x-ndjson:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DictionaryAnswer'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
    get:
      tags:
      - dictionary
      operationId: list_words
      summary: List the entries in code point order, a page at a time.
      security:
      - apiKey:
        - read
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 100000
          minimum: 1
          default: 1000
      - name: cursor
        in: query
        required: false
        description: The `next_cursor` of the page before.
        schema:
          type: string
          default: ''
      - name: prefix
        in: query
        required: false
        description: Only the entries that begin with this.
        schema:
          type: string
          default: ''
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DictionaryPage'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /dictionary/export:
    get:
      tags:
      - dictionary
      operationId: export_words
      summary: Export the dictionary, with each entry's kind and tag.
      description: '`POST /dictionary` and the command read the file back whole.'
      security:
      - apiKey:
        - read
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      responses:
        '200':
          description: OK
          content:
            application/x-ndjson:
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /dictionary/ik:
    get:
      tags:
      - feed
      operationId: ik_dictionary
      summary: The namespace's words as a remote dictionary for Elasticsearch's analysis-ik.
      description: 'UTF-8, one word a line: the hints, the words to keep whole, and the words of two or more characters
        in corrections, less the strings to split. It answers `HEAD` too. Its `ETag` and `Last-Modified` change
        only when the list does, and it does not count against the rate limit.'
      security:
      - apiKey:
        - read
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: key
        in: query
        description: The API key, for a client that cannot send headers.
        schema:
          type: string
      responses:
        '200':
          description: OK
          content:
            text/plain:
              schema:
                type: string
        '304':
          description: The list is as `If-None-Match` or `If-Modified-Since` knows it.
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '503':
          $ref: '#/components/responses/Problem503'
  /namespaces:
    get:
      tags:
      - namespaces
      operationId: list_namespaces
      summary: List the namespaces that the key may use.
      security:
      - apiKey:
        - read
      - {}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NamespaceList'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /namespaces/{namespace}/pipeline:
    get:
      tags:
      - namespaces
      operationId: get_pipeline
      summary: Download a model with the namespace's corrections and dictionary, as one file.
      description: '`qiefen.Pipeline.load` and `qiefen segment --pipeline` read it. It cuts exactly as the revision
        in the header `Qiefen-Revision` does. That is 0 for a namespace in which nothing is stored.'
      security:
      - apiKey:
        - read
      - {}
      parameters:
      - name: namespace
        in: path
        required: true
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
      - name: model
        in: query
        required: false
        description: 'The model to put in the file. Unset: the default one.'
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
      responses:
        '200':
          description: OK
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /namespaces/{namespace}:
    delete:
      tags:
      - namespaces
      operationId: delete_namespace
      summary: 'Delete a namespace: its corrections, dictionary and queue of uncertain substrings.'
      security:
      - apiKey:
        - admin
      - {}
      parameters:
      - name: namespace
        in: path
        required: true
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
      responses:
        '204':
          description: No Content
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /uncertain:
    get:
      tags:
      - uncertain
      operationId: list_uncertain
      summary: List the uncertain substrings, first those whose clause would teach most.
      description: The queue fills from requests with `detail` or `lookup`. A correction clears the entries that
        it judges.
      security:
      - apiKey:
        - read
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          default: 50
      - name: offset
        in: query
        required: false
        description: Entries to skip.
        schema:
          type: integer
          maximum: 1000000
          minimum: 0
          default: 0
      - name: order
        in: query
        required: false
        description: First those whose whole clause would teach most if it were corrected, or the most frequent.
        schema:
          enum:
          - worth
          - frequency
          type: string
          default: worth
      - name: model
        in: query
        required: false
        description: The model over which their worth is judged; unset, the default one.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/QueuePage'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
    delete:
      tags:
      - uncertain
      operationId: dismiss_uncertain
      summary: Remove one entry, or all, without teaching anything.
      security:
      - apiKey:
        - write
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: text
        in: query
        required: false
        description: The entry to remove. Without it, all are removed.
        schema:
          type: string
          minLength: 1
          maxLength: 1000
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dismissal'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /models:
    get:
      tags:
      - models
      operationId: list_models
      summary: 'List the models: the shipped ones, then the trained ones that the key may use.'
      security:
      - apiKey:
        - read
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ModelList'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
    post:
      tags:
      - models
      operationId: train_model
      summary: Train or adapt a model, as a job.
      description: The body is JSON, or a file that the query describes. `Location` says where to follow the job.
        When it succeeds, every worker serves the model.
      security:
      - apiKey:
        - admin
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: skip_bad_lines
        in: query
        required: false
        description: 'With a file: leave out the lines that cannot be read and report them, instead of refusing
          it.'
        schema:
          type: boolean
          default: false
      - name: name
        in: query
        required: false
        description: 'With a file: the name of the new model.'
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
      - name: method
        in: query
        required: false
        description: 'With a file: as in a JSON body.'
        schema:
          enum:
          - crf
          - hmm
          - hdp
          - elus
          - unigram
          - md
          type: string
      - name: base
        in: query
        required: false
        description: 'With a file: as in a JSON body.'
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
      - name: restricted
        in: query
        required: false
        description: 'With a file: as in a JSON body.'
        schema:
          type: boolean
      - name: content
        in: query
        required: false
        description: 'With a file: whether it is segmented.'
        schema:
          enum:
          - corpus
          - raw
          type: string
          default: corpus
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/TrainingRequest'
          text/plain:
            schema:
              type: string
              format: binary
      responses:
        '202':
          description: Accepted
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '409':
          description: The name is that of a shipped model, another job is making it, or the store is held at a
            format without restricted models.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/ProblemDetails'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /models/{name}:
    get:
      tags:
      - models
      operationId: get_model
      summary: Get a model's card.
      security:
      - apiKey:
        - read
      - {}
      parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ModelCard'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
    delete:
      tags:
      - models
      operationId: delete_model
      summary: Delete a trained model, and cancel the job that is making it.
      security:
      - apiKey:
        - admin
      - {}
      parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      responses:
        '204':
          description: No Content
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          description: The model is a shipped one.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/ProblemDetails'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /models/{name}/evaluate:
    post:
      tags:
      - models
      operationId: evaluate_model
      summary: Score a model on a segmented sample, given as JSON or as a file.
      security:
      - apiKey:
        - read
      - {}
      parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      - name: corrections
        in: query
        required: false
        description: As in a JSON body.
        schema:
          type: boolean
          default: false
      - name: skip_bad_lines
        in: query
        required: false
        description: Leave out the lines of the sample that cannot be read and report them, instead of refusing
          it.
        schema:
          type: boolean
          default: false
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EvaluationRequest'
          text/plain:
            schema:
              type: string
              format: binary
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
        '400':
          $ref: '#/components/responses/Problem400'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '413':
          $ref: '#/components/responses/Problem413'
        '414':
          $ref: '#/components/responses/Problem414'
        '415':
          $ref: '#/components/responses/Problem415'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /jobs:
    get:
      tags:
      - jobs
      operationId: list_jobs
      summary: List the training jobs, newest first. One that has ended is kept for a week.
      security:
      - apiKey:
        - admin
      - {}
      parameters:
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/JobList'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /jobs/{id}:
    get:
      tags:
      - jobs
      operationId: get_job
      summary: Get a job's status and progress.
      security:
      - apiKey:
        - admin
      - {}
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
    delete:
      tags:
      - jobs
      operationId: cancel_job
      summary: Cancel a job. After this answer it publishes nothing.
      security:
      - apiKey:
        - admin
      - {}
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
      - name: namespace
        in: query
        required: false
        description: A separate set of corrections and words, made on first write.
        schema:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '404':
          $ref: '#/components/responses/Problem404'
        '409':
          description: The job has succeeded or failed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/ProblemDetails'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /healthz:
    get:
      tags:
      - health
      operationId: check_health
      summary: Check that the service is alive. If this fails, restart it.
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
        '503':
          description: The embedded store has ended for good.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/ProblemDetails'
  /readyz:
    get:
      tags:
      - health
      operationId: check_readiness
      summary: Check that the service can segment.
      description: It stays 200 while Redis is down, because segmentation goes on from the last known state.
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Readiness'
  /metrics:
    get:
      tags:
      - metrics
      operationId: get_metrics
      summary: Read the metrics of all workers of this instance.
      security:
      - apiKey:
        - read
      - {}
      responses:
        '200':
          description: OK
          content:
            text/plain:
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Problem401'
        '403':
          $ref: '#/components/responses/Problem403'
        '414':
          $ref: '#/components/responses/Problem414'
        '422':
          $ref: '#/components/responses/Problem422'
        '429':
          $ref: '#/components/responses/Problem429'
        '503':
          $ref: '#/components/responses/Problem503'
  /openapi.yaml:
    get:
      tags:
      - reference
      operationId: get_openapi_yaml
      summary: Read this document.
      responses:
        '200':
          description: OK
          content:
            application/yaml:
              schema:
                type: object
  /openapi.json:
    get:
      tags:
      - reference
      operationId: get_openapi_json
      summary: Read this document as JSON.
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema:
                type: object
components:
  schemas:
    BatchAnswer:
      type: object
      properties:
        model:
          type: string
        revision:
          type: integer
          description: The revision of the namespace. One revision gives one answer on every worker.
        degraded:
          type: array
          items:
            enum:
            - store
            - lookup
            type: string
          description: What failed, so that the answer was made without it. Absent when all is well.
        lookup_error:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: Why lookup is degraded.
        results:
          type: array
          items:
            $ref: '#/components/schemas/Segmentation'
      required:
      - model
      - revision
      - results
      title: BatchAnswer
      description: The answer to `texts`.
      additionalProperties: false
    BatchEntities:
      type: object
      properties:
        model:
          type: string
        revision:
          type: integer
          description: The revision of the namespace. One revision gives one answer on every worker.
        degraded:
          type: array
          items:
            enum:
            - store
            - lookup
            type: string
          description: What failed, so that the answer was made without it. Absent when all is well.
        lookup_error:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: Why lookup is degraded.
        results:
          type: array
          items:
            $ref: '#/components/schemas/Entities'
      required:
      - model
      - revision
      - results
      title: BatchEntities
      description: The answer to `texts`.
      additionalProperties: false
    BatchKeywords:
      type: object
      properties:
        model:
          type: string
        revision:
          type: integer
          description: The revision of the namespace. One revision gives one answer on every worker.
        degraded:
          type: array
          items:
            enum:
            - store
            - lookup
            type: string
          description: What failed, so that the answer was made without it. Absent when all is well.
        lookup_error:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: Why lookup is degraded.
        results:
          type: array
          items:
            $ref: '#/components/schemas/Keywords'
      required:
      - model
      - revision
      - results
      title: BatchKeywords
      description: The answer to `texts`.
      additionalProperties: false
    BatchTerms:
      type: object
      properties:
        model:
          type: string
        revision:
          type: integer
          description: The revision of the namespace. One revision gives one answer on every worker.
        degraded:
          type: array
          items:
            enum:
            - store
            - lookup
            type: string
          description: What failed, so that the answer was made without it. Absent when all is well.
        lookup_error:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: Why lookup is degraded.
        results:
          type: array
          items:
            $ref: '#/components/schemas/Terms'
      required:
      - model
      - revision
      - results
      title: BatchTerms
      description: The answer to `texts`.
      additionalProperties: false
    Changes:
      type: object
      properties:
        model:
          type: string
        revision:
          type: integer
          description: The revision of the namespace. One revision gives one answer on every worker.
        degraded:
          type: array
          items:
            enum:
            - store
            - lookup
            type: string
          description: What failed, so that the answer was made without it. Absent when all is well.
        lookup_error:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: Why lookup is degraded.
        changes:
          type: array
          items:
            $ref: '#/components/schemas/WordChange'
          description: Most frequent first.
      required:
      - model
      - revision
      - changes
      title: Changes
      additionalProperties: false
    ChangesRequest:
      type: object
      properties:
        namespace:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
          description: A separate set of corrections and words, made on first write.
        model:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 200
          - type: 'null'
          default: null
          description: 'A name from `GET /models`. Unset: the one that is marked there as the default.'
        unwrap:
          anyOf:
          - type: boolean
          - const: ocr
            type: string
          default: false
          description: Read a lone line break between Han characters as absent; with `ocr`, spaces between characters
            too.
        offsets:
          enum:
          - codepoint
          - utf16
          - utf8
          type: string
          default: codepoint
          description: 'What `start` and `end` count: code points (Python), UTF-16 units (Java, JavaScript) or UTF-8
            bytes.'
        top:
          type: integer
          maximum: 10000
          minimum: 1
          default: 100
          description: The most changes to give.
        text:
          anyOf:
          - type: string
          - type: 'null'
          default: null
        texts:
          anyOf:
          - type: array
            items:
              type: string
          - type: 'null'
          default: null
      title: ChangesRequest
      description: Any text. All of `texts` are counted together.
      additionalProperties: false
      oneOf:
      - required:
        - text
        properties:
          text:
            type: string
      - required:
        - texts
        properties:
          texts:
            type: array
            items:
              type: string
      examples:
      - texts:
        - 送餐太慢了，等了一个小时。
        - 送餐很快，味道不错。
    CorpusReport:
      type: object
      properties:
        form:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: 'With a file or a corpus: the form in which it was understood.'
        skipped:
          anyOf:
          - type: array
            items:
              $ref: '#/components/schemas/SkippedLine'
          - type: 'null'
          default: null
          description: The first 100 lines that `skip_bad_lines` left out.
        skipped_total:
          anyOf:
          - type: integer
          - type: 'null'
          default: null
          description: How many lines were left out.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Notice'
      title: CorpusReport
      additionalProperties: false
    DictionaryAnswer:
      type: object
      properties:
        changed:
          type: integer
          description: How many entries were added, removed, or given another kind or tag.
        total:
          type: integer
          description: How many entries the dictionary has now.
        revision:
          type: integer
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Notice'
          description: Common words that `words` will cut through, and doubts about a file. Absent when there are
            none.
        form:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: 'With a file or a corpus: the form in which it was understood.'
        skipped:
          anyOf:
          - type: array
            items:
              $ref: '#/components/schemas/SkippedLine'
          - type: 'null'
          default: null
          description: The first 100 lines that `skip_bad_lines` left out.
        skipped_total:
          anyOf:
          - type: integer
          - type: 'null'
          default: null
          description: How many lines were left out.
      required:
      - changed
      - total
      - revision
      title: DictionaryAnswer
      additionalProperties: false
    DictionaryPage:
      type: object
      properties:
        hints:
          type: array
          items:
            type: string
        words:
          type: array
          items:
            type: string
        split:
          type: array
          items:
            type: string
        tags:
          type: object
          additionalProperties:
            type: string
          description: The entries of this page that have a tag of their own, each with that tag.
        total:
          type: integer
          description: How many entries have the prefix, on all pages.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          description: Null on the last page.
        revision:
          type: integer
      required:
      - hints
      - words
      - split
      - tags
      - total
      - next_cursor
      - revision
      title: DictionaryPage
      additionalProperties: false
    DictionaryRequest:
      type: object
      properties:
        namespace:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
          description: A separate set of corrections and words, made on first write.
        hints:
          type: array
          items:
            oneOf:
            - type: string
              minLength: 1
              maxLength: 100
            - $ref: '#/components/schemas/TaggedEntry'
          default: []
          description: Terms to find wherever they are meant, but never by breaking a word that the model is sure
            of.
        words:
          type: array
          items:
            oneOf:
            - type: string
              minLength: 1
              maxLength: 100
            - $ref: '#/components/schemas/TaggedEntry'
          default: []
          description: Words to keep whole wherever they occur.
        split:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 100
          default: []
          description: Strings that must never be one word.
      title: DictionaryRequest
      description: At least one entry. An entry may hold spaces, symbols and any script.
      additionalProperties: false
      examples:
      - hints:
        - 美的
        - word: 小红书
          tag: nz
        words:
        - C++
        split:
        - 今天天气
    Discovery:
      type: object
      properties:
        model:
          type: string
        revision:
          type: integer
          description: The revision of the namespace. One revision gives one answer on every worker.
        degraded:
          type: array
          items:
            enum:
            - store
            - lookup
            type: string
          description: What failed, so that the answer was made without it. Absent when all is well.
        lookup_error:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: Why lookup is degraded.
        words:
          type: array
          items:
            $ref: '#/components/schemas/NewWord'
          description: Best first.
      required:
      - model
      - revision
      - words
      title: Discovery
      additionalProperties: false
    DiscoveryRequest:
      type: object
      properties:
        namespace:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
          description: A separate set of corrections and words, made on first write.
        model:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 200
          - type: 'null'
          default: null
          description: 'A name from `GET /models`. Unset: the one that is marked there as the default.'
        unwrap:
          anyOf:
          - type: boolean
          - const: ocr
            type: string
          default: false
          description: Read a lone line break between Han characters as absent; with `ocr`, spaces between characters
            too.
        top:
          type: integer
          maximum: 10000
          minimum: 1
          default: 100
          description: The most words to give.
        text:
          anyOf:
          - type: string
          - type: 'null'
          default: null
        texts:
          anyOf:
          - type: array
            items:
              type: string
          - type: 'null'
          default: null
      title: DiscoveryRequest
      description: Raw text. All of `texts` are read together.
      additionalProperties: false
      oneOf:
      - required:
        - text
        properties:
          text:
            type: string
      - required:
        - texts
        properties:
          texts:
            type: array
            items:
              type: string
      examples:
      - text: 鬼厉说道：走吧。她看着鬼厉的脸。鬼厉没有回答。
        top: 20
    Dismissal:
      type: object
      properties:
        removed:
          type: integer
      required:
      - removed
      title: Dismissal
      additionalProperties: false
    Entities:
      type: object
      properties:
        entities:
          type: array
          items:
            $ref: '#/components/schemas/Entity'
          description: In the order of the text. They never overlap.
      required:
      - entities
      title: Entities
      additionalProperties: false
    Entity:
      type: object
      properties:
        text:
          type: string
        kind:
          enum:
          - person
          - place
          - organisation
          type: string
        start:
          type: integer
        end:
          type: integer
          description: Exclusive.
      required:
      - text
      - kind
      - start
      - end
      title: Entity
      additionalProperties: false
    EntityAnswer:
      anyOf:
      - $ref: '#/components/schemas/TextEntities'
      - $ref: '#/components/schemas/BatchEntities'
      title: EntityAnswer
    EntityRequest:
      type: object
      properties:
        namespace:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
          description: A separate set of corrections and words, made on first write.
        model:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 200
          - type: 'null'
          default: null
          description: 'A name from `GET /models`. Unset: the one that is marked there as the default.'
        unwrap:
          anyOf:
          - type: boolean
          - const: ocr
            type: string
          default: false
          description: Read a lone line break between Han characters as absent; with `ocr`, spaces between characters
            too.
        lookup:
          anyOf:
          - type: boolean
          - const: text
            type: string
          default: false
          description: 'Settle uncertain substrings: `text` by the request''s own texts, `true` by the operator''s
            engine.'
        offsets:
          enum:
          - codepoint
          - utf16
          - utf8
          type: string
          default: codepoint
          description: 'What `start` and `end` count: code points (Python), UTF-16 units (Java, JavaScript) or UTF-8
            bytes.'
        text:
          anyOf:
          - type: string
          - type: 'null'
          default: null
        texts:
          anyOf:
          - type: array
            items:
              type: string
          - type: 'null'
          default: null
      title: EntityRequest
      description: One text or a batch.
      additionalProperties: false
      oneOf:
      - required:
        - text
        properties:
          text:
            type: string
      - required:
        - texts
        properties:
          texts:
            type: array
            items:
              type: string
      examples:
      - text: 王晓岚在杭州加入了中国人民银行。
      - texts:
        - 他从北京去了上海。
        - 鲁迅写了这本书。
        offsets: utf16
    Evaluation:
      type: object
      properties:
        model:
          type: string
        precision:
          type: number
        recall:
          type: number
        f1:
          type: number
        oov_rate:
          anyOf:
          - type: number
          - type: 'null'
        oov_recall:
          anyOf:
          - type: number
          - type: 'null'
        iv_recall:
          anyOf:
          - type: number
          - type: 'null'
        words:
          type: integer
          description: In the sample.
        crossings:
          type: number
          description: For each 1,000 words, the stretches that are cut across the right words, such as 网/红奶/茶店.
        form:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: 'With a file or a corpus: the form in which it was understood.'
        skipped:
          anyOf:
          - type: array
            items:
              $ref: '#/components/schemas/SkippedLine'
          - type: 'null'
          default: null
          description: The first 100 lines that `skip_bad_lines` left out.
        skipped_total:
          anyOf:
          - type: integer
          - type: 'null'
          default: null
          description: How many lines were left out.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Notice'
      required:
      - model
      - precision
      - recall
      - f1
      - oov_rate
      - oov_recall
      - iv_recall
      - words
      - crossings
      title: Evaluation
      description: Percentages. Those by vocabulary are null for a model that keeps none, or without such words.
      additionalProperties: false
    EvaluationRequest:
      type: object
      properties:
        namespace:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
          description: A separate set of corrections and words, made on first write.
        corpus:
          type: string
          minLength: 1
          description: 'The right answers, a sentence a line: plain words, word/POS, CoNLL-U or exported corrections.'
        corrections:
          type: boolean
          default: false
          description: Apply the corrections and dictionary of `namespace`, as POST /segment does.
      required:
      - corpus
      title: EvaluationRequest
      additionalProperties: false
      examples:
      - corpus: '他 说 的 确实 在理 。

          我们 喜欢 云原生 架构 。'
    FeedbackAnswer:
      type: object
      properties:
        ids:
          type: array
          items:
            type: string
          description: One for each correction, in order. A dry run has none.
        revision:
          type: integer
          description: The first revision of the namespace that has them; for a dry run, the one they were tried
            on.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Notice'
          description: Mostly corrections that look like slips. Such a one holds for its own sentence, and teaches
            no more.
        preview:
          anyOf:
          - $ref: '#/components/schemas/Preview'
          - type: 'null'
          default: null
          description: With `dry_run`.
        form:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: 'With a file or a corpus: the form in which it was understood.'
        skipped:
          anyOf:
          - type: array
            items:
              $ref: '#/components/schemas/SkippedLine'
          - type: 'null'
          default: null
          description: The first 100 lines that `skip_bad_lines` left out.
        skipped_total:
          anyOf:
          - type: integer
          - type: 'null'
          default: null
          description: How many lines were left out.
      required:
      - ids
      - revision
      - warnings
      title: FeedbackAnswer
      additionalProperties: false
    FeedbackPage:
      type: object
      properties:
        corrections:
          type: array
          items:
            $ref: '#/components/schemas/StoredCorrection'
        total:
          type: integer
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          description: Null on the last page.
        revision:
          type: integer
      required:
      - corrections
      - total
      - next_cursor
      - revision
      title: FeedbackPage
      additionalProperties: false
    FeedbackRequest:
      type: object
      properties:
        namespace:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
          description: A separate set of corrections and words, made on first write.
        words:
          anyOf:
          - type: array
            items:
              type: string
              minLength: 1
            minItems: 1
            maxItems: 100000
          - type: 'null'
          default: null
          description: A whole sentence, as it should be cut.
        text:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 100000
          - type: 'null'
          default: null
          description: 'With `spans`: a text of which only some words are judged.'
        spans:
          anyOf:
          - type: array
            items:
              type: array
              items:
                type: integer
                minimum: 0
              minItems: 2
              maxItems: 2
            minItems: 1
            maxItems: 100000
          - type: 'null'
          default: null
          description: Each `[start, end]` of `text` is a word, end exclusive. The rest is unjudged.
        corrections:
          anyOf:
          - type: array
            items:
              $ref: '#/components/schemas/NewCorrection'
            minItems: 1
            maxItems: 100000
          - type: 'null'
          default: null
          description: All are stored, or none.
        model:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 64
            pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          - type: 'null'
          default: null
          description: The model over which they are learned now; unset, the default one. They apply over every
            model.
        offsets:
          enum:
          - codepoint
          - utf16
          - utf8
          type: string
          default: codepoint
          description: The unit in which `spans` count.
        dry_run:
          type: boolean
          default: false
          description: Store nothing, and answer with the warnings and a `preview` of what would change.
        compare:
          anyOf:
          - type: array
            items:
              type: string
          - type: 'null'
          default: null
          description: 'With `dry_run`: other texts to try. Unset: the namespace''s corrections and uncertain examples.'
      title: FeedbackRequest
      description: One correction (`words`, or `text` and `spans`), or a batch of them (`corrections`).
      additionalProperties: false
      examples:
      - words:
        - 我
        - 在
        - 小红书
        - 种草
        - 了
      - text: 我在小红书种草了
        spans:
        - - 2
          - 5
      - corrections:
        - words:
          - 种草
          - 笔记
        - text: 打卡网红店
          spans:
          - - 2
            - 5
    Health:
      type: object
      properties:
        status:
          const: ok
          type: string
      required:
      - status
      title: Health
      additionalProperties: false
    Job:
      type: object
      properties:
        id:
          type: string
        name:
          type: string
          description: Of the model that the job makes.
        method:
          type: string
        status:
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          type: string
        progress:
          anyOf:
          - $ref: '#/components/schemas/JobProgress'
          - type: 'null'
          description: Of the present step, while the job runs.
        error:
          anyOf:
          - type: string
          - type: 'null'
          description: Why the job failed.
        created_at:
          type: string
          format: date-time
        started_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
        ended_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
        url:
          type: string
          description: The path at which to follow or cancel the job.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Notice'
          description: Only in the answer that starts the job, and only if there are some.
      required:
      - id
      - name
      - method
      - status
      - progress
      - error
      - created_at
      - started_at
      - ended_at
      - url
      title: Job
      additionalProperties: false
    JobList:
      type: object
      properties:
        jobs:
          type: array
          items:
            $ref: '#/components/schemas/Job'
      required:
      - jobs
      title: JobList
      additionalProperties: false
    JobProgress:
      type: object
      properties:
        step:
          type: string
        done:
          type: integer
        total:
          type: integer
      required:
      - step
      - done
      - total
      title: JobProgress
      additionalProperties: false
    JsonValue: {}
    Keyword:
      type: object
      properties:
        word:
          type: string
          description: A word or a short phrase.
        weight:
          type: number
      required:
      - word
      - weight
      title: Keyword
      additionalProperties: false
    KeywordAnswer:
      anyOf:
      - $ref: '#/components/schemas/TextKeywords'
      - $ref: '#/components/schemas/BatchKeywords'
      title: KeywordAnswer
    KeywordRequest:
      type: object
      properties:
        namespace:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
          description: A separate set of corrections and words, made on first write.
        model:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 200
          - type: 'null'
          default: null
          description: 'A name from `GET /models`. Unset: the one that is marked there as the default.'
        unwrap:
          anyOf:
          - type: boolean
          - const: ocr
            type: string
          default: false
          description: Read a lone line break between Han characters as absent; with `ocr`, spaces between characters
            too.
        top:
          type: integer
          maximum: 10000
          minimum: 1
          default: 10
          description: The most keywords to give for each text.
        method:
          enum:
          - tfidf
          - textrank
          type: string
          default: tfidf
          description: How words and short phrases are ranked.
        tags:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 50
          maxItems: 100
          description: 'Use only words with these parts of speech, such as `nr` and `ns`. Empty: no filter.'
        stopwords:
          anyOf:
          - type: array
            items:
              type: string
          - type: 'null'
          default: null
          description: Your own stop words, in place of the shipped ones.
        text:
          anyOf:
          - type: string
          - type: 'null'
          default: null
        texts:
          anyOf:
          - type: array
            items:
              type: string
          - type: 'null'
          default: null
      title: KeywordRequest
      description: One text or a batch.
      additionalProperties: false
      oneOf:
      - required:
        - text
        properties:
          text:
            type: string
      - required:
        - texts
        properties:
          texts:
            type: array
            items:
              type: string
      examples:
      - text: 新能源汽车的销量继续增长，动力电池的成本也在下降。
        top: 3
      - texts:
        - 他从北京去了上海。
        tags:
        - ns
        method: textrank
    Keywords:
      type: object
      properties:
        keywords:
          type: array
          items:
            $ref: '#/components/schemas/Keyword'
          description: The weightiest first.
      required:
      - keywords
      title: Keywords
      additionalProperties: false
    ModelCard:
      type: object
      properties:
        name:
          type: string
        method:
          enum:
          - crf
          - hmm
          - hdp
          - elus
          - unigram
          - md
          type: string
        shipped:
          type: boolean
          default: false
          description: A shipped model cannot be replaced or deleted.
        default:
          type: boolean
          default: false
          description: It answers the requests that name no model.
        restricted_to:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: Only keys that may use this namespace can see or use the model.
        description:
          type: string
          default: ''
        choose_when:
          anyOf:
          - type: string
          - type: 'null'
          default: null
        paper:
          anyOf:
          - type: string
          - type: 'null'
          default: null
        sources:
          type: array
          items:
            $ref: '#/components/schemas/Source'
        size_bytes:
          type: integer
          default: 0
        scores:
          type: object
          additionalProperties:
            type: object
            additionalProperties:
              type: number
          description: Percentages for each test corpus.
        base:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: The model that training continued from.
        created_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          default: null
        training:
          anyOf:
          - type: object
            additionalProperties: true
          - type: 'null'
          default: null
          description: How much data a trained model saw, and its options.
        corpus:
          anyOf:
          - $ref: '#/components/schemas/CorpusReport'
          - type: 'null'
          default: null
          description: How the corpus of a trained model was read.
      required:
      - name
      - method
      title: ModelCard
    ModelList:
      type: object
      properties:
        models:
          type: array
          items:
            $ref: '#/components/schemas/ModelCard'
        degraded:
          type: array
          items:
            const: store
            type: string
          description: Present when the store is away, so that only the shipped models are listed.
      required:
      - models
      title: ModelList
      additionalProperties: false
    MovedText:
      type: object
      properties:
        text:
          type: string
        before:
          type: array
          items:
            type: string
        after:
          type: array
          items:
            type: string
      required:
      - text
      - before
      - after
      title: MovedText
      additionalProperties: false
    NamespaceList:
      type: object
      properties:
        namespaces:
          type: array
          items:
            $ref: '#/components/schemas/NamespaceSummary'
      required:
      - namespaces
      title: NamespaceList
      additionalProperties: false
    NamespaceSummary:
      type: object
      properties:
        name:
          type: string
        revision:
          type: integer
        corrections:
          type: integer
      required:
      - name
      - revision
      - corrections
      title: NamespaceSummary
      additionalProperties: false
    NewCorrection:
      type: object
      properties:
        words:
          anyOf:
          - type: array
            items:
              type: string
              minLength: 1
            minItems: 1
            maxItems: 100000
          - type: 'null'
          default: null
          description: A whole sentence, as it should be cut.
        text:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 100000
          - type: 'null'
          default: null
          description: 'With `spans`: a text of which only some words are judged.'
        spans:
          anyOf:
          - type: array
            items:
              type: array
              items:
                type: integer
                minimum: 0
              minItems: 2
              maxItems: 2
            minItems: 1
            maxItems: 100000
          - type: 'null'
          default: null
          description: Each `[start, end]` of `text` is a word, end exclusive. The rest is unjudged.
      title: NewCorrection
      description: Either `words`, or `text` and `spans`.
      additionalProperties: false
    NewWord:
      type: object
      properties:
        word:
          type: string
        count:
          type: integer
          description: How often it occurs in the text.
        example:
          type: string
          description: A passage in which it occurs.
        score:
          type: number
          description: The higher, the likelier it is a word.
      required:
      - word
      - count
      - example
      - score
      title: NewWord
      additionalProperties: false
    Notice:
      type: object
      properties:
        code:
          type: string
          description: A stable name for the kind of warning, such as `clause_as_word`.
        detail:
          type: string
          description: The cause and the remedy.
        index:
          anyOf:
          - type: integer
          - type: 'null'
          default: null
          description: Which of the items that were sent it concerns, counted from 0.
      required:
      - code
      - detail
      title: Notice
      description: 'A warning: the request was accepted, but may not do what was meant.'
      additionalProperties: false
    Preview:
      type: object
      properties:
        sentences:
          type: array
          items:
            $ref: '#/components/schemas/PreviewedSentence'
          description: How the first 100 corrected texts are cut now, and how they would be.
        compared:
          type: integer
          description: How many other texts were tried.
        moved:
          type: integer
          description: How many of those would be cut otherwise.
        others:
          type: array
          items:
            $ref: '#/components/schemas/MovedText'
          description: The first 20 of them.
        changes:
          type: array
          items:
            $ref: '#/components/schemas/WordChange'
          description: What would change in all of `compare`, as `POST /changes` lists it. Its places count code
            points.
      required:
      - sentences
      - compared
      - moved
      - others
      - changes
      title: Preview
      additionalProperties: false
    PreviewedSentence:
      type: object
      properties:
        index:
          type: integer
          description: Which correction it belongs to, counted from 0.
        before:
          type: array
          items:
            type: string
        after:
          type: array
          items:
            type: string
      required:
      - index
      - before
      - after
      title: PreviewedSentence
      additionalProperties: false
    ProblemDetails:
      type: object
      properties:
        type:
          type: string
        title:
          type: string
        status:
          type: integer
        code:
          type: string
          description: A stable name for the kind of error, such as `invalid_json`.
        detail:
          type: string
          description: What is wrong, and how to mend it.
        field:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: The part of the request at fault, such as `texts[2]`.
      required:
      - type
      - title
      - status
      - code
      - detail
      title: ProblemDetails
      description: An error, as in RFC 9457.
      additionalProperties: false
    QueueEntry:
      type: object
      properties:
        text:
          type: string
        count:
          type: integer
          description: How often it was uncertain since it entered the queue.
        alternatives:
          type: array
          items:
            $ref: '#/components/schemas/Reading'
        example:
          $ref: '#/components/schemas/QueueExample'
      required:
      - text
      - count
      - alternatives
      - example
      title: QueueEntry
      additionalProperties: false
    QueueExample:
      type: object
      properties:
        text:
          type: string
        start:
          type: integer
          description: In code points of `text`.
        end:
          type: integer
      required:
      - text
      - start
      - end
      title: QueueExample
      description: The clause in which the substring was last seen.
      additionalProperties: false
    QueuePage:
      type: object
      properties:
        uncertain:
          type: array
          items:
            $ref: '#/components/schemas/QueueEntry'
        total:
          type: integer
        enabled:
          type: boolean
          description: False if the operator has turned the queue off.
      required:
      - uncertain
      - total
      - enabled
      title: QueuePage
      additionalProperties: false
    Readiness:
      type: object
      properties:
        status:
          enum:
          - ok
          - degraded
          type: string
          description: '`degraded` while Redis does not answer, or would refuse a write. The log says why.'
      required:
      - status
      title: Readiness
      additionalProperties: false
    Reading:
      type: object
      properties:
        words:
          type: array
          items:
            type: string
        probability:
          type: number
          maximum: 1
          minimum: 0
      required:
      - words
      - probability
      title: Reading
      additionalProperties: false
    SegmentAnswer:
      anyOf:
      - $ref: '#/components/schemas/TextAnswer'
      - $ref: '#/components/schemas/BatchAnswer'
      title: SegmentAnswer
    SegmentRequest:
      type: object
      properties:
        namespace:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
          description: A separate set of corrections and words, made on first write.
        model:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 200
          - type: 'null'
          default: null
          description: 'A name from `GET /models`. Unset: the one that is marked there as the default.'
        unwrap:
          anyOf:
          - type: boolean
          - const: ocr
            type: string
          default: false
          description: Read a lone line break between Han characters as absent; with `ocr`, spaces between characters
            too.
        lookup:
          anyOf:
          - type: boolean
          - const: text
            type: string
          default: false
          description: 'Settle uncertain substrings: `text` by the request''s own texts, `true` by the operator''s
            engine.'
        offsets:
          enum:
          - codepoint
          - utf16
          - utf8
          type: string
          default: codepoint
          description: 'What `start` and `end` count: code points (Python), UTF-16 units (Java, JavaScript) or UTF-8
            bytes.'
        detail:
          type: boolean
          default: false
          description: Also give `tokens` and `uncertain`.
        tags:
          type: boolean
          default: false
          description: Also give `tags`, a part of speech for each word.
        drop:
          type: array
          items:
            enum:
            - stopwords
            - punctuation
            - space
            type: string
          maxItems: 10
          description: What to leave out of `words`. Offsets still point into the text.
        stopwords:
          anyOf:
          - type: array
            items:
              type: string
          - type: 'null'
          default: null
          description: Your own stop words. They are dropped, in place of the shipped ones.
        mode:
          enum:
          - default
          - coarse
          - search
          type: string
          default: default
          description: '`coarse` joins names and established words. `search` also gives the shorter words inside
            long ones.'
        record:
          type: boolean
          default: true
          description: With `detail` or a search engine, count the uncertain substrings into the namespace's queue.
        text:
          anyOf:
          - type: string
          - type: 'null'
          default: null
        texts:
          anyOf:
          - type: array
            items:
              type: string
          - type: 'null'
          default: null
      title: SegmentRequest
      description: One text or a batch.
      additionalProperties: false
      oneOf:
      - required:
        - text
        properties:
          text:
            type: string
      - required:
        - texts
        properties:
          texts:
            type: array
            items:
              type: string
      examples:
      - text: 南京市长江大桥
      - texts:
        - 今天下雨
        - 明天放晴
        detail: true
      - text: 他在北京的大学里教书。
        tags: true
        drop:
        - stopwords
        - punctuation
    Segmentation:
      type: object
      properties:
        words:
          type: array
          items:
            type: string
          description: They join back to the text, unless `mode`, `drop` or `unwrap` says otherwise.
        tags:
          type: array
          items:
            type: string
          description: 'With `tags`: one for each word.'
        tokens:
          type: array
          items:
            $ref: '#/components/schemas/Token'
          description: 'With `detail`: one for each word.'
        uncertain:
          type: array
          items:
            $ref: '#/components/schemas/UncertainSpan'
          description: With `detail`.
      required:
      - words
      title: Segmentation
      additionalProperties: false
    SkippedLine:
      type: object
      properties:
        line:
          type: integer
          description: Counted from 1.
        detail:
          type: string
          description: What is wrong with it.
      required:
      - line
      - detail
      title: SkippedLine
      additionalProperties: false
    Source:
      type: object
      properties:
        name:
          type: string
        credit:
          type: string
        carried_by:
          type: string
          description: The Python package from which the data is read.
        terms:
          type: string
      required:
      - name
      - credit
      - carried_by
      - terms
      title: Source
      additionalProperties: false
    StoredCorrection:
      type: object
      properties:
        id:
          type: string
        text:
          type: string
        spans:
          type: array
          items:
            type: array
            prefixItems:
            - type: integer
            - type: integer
            minItems: 2
            maxItems: 2
          description: In code points.
        words:
          anyOf:
          - type: array
            items:
              type: string
          - type: 'null'
          description: Null if only a part of the text was judged.
        created_at:
          type: string
          format: date-time
      required:
      - id
      - text
      - spans
      - words
      - created_at
      title: StoredCorrection
      additionalProperties: false
    SuggestRequest:
      type: object
      properties:
        namespace:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
          description: A separate set of corrections and words, made on first write.
        model:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 200
          - type: 'null'
          default: null
          description: 'A name from `GET /models`. Unset: the one that is marked there as the default.'
        unwrap:
          anyOf:
          - type: boolean
          - const: ocr
            type: string
          default: false
          description: Read a lone line break between Han characters as absent; with `ocr`, spaces between characters
            too.
        offsets:
          enum:
          - codepoint
          - utf16
          - utf8
          type: string
          default: codepoint
          description: 'What `start` and `end` count: code points (Python), UTF-16 units (Java, JavaScript) or UTF-8
            bytes.'
        top:
          type: integer
          maximum: 100
          minimum: 1
          default: 10
          description: The most clauses to give. Ask again once they are corrected.
        text:
          anyOf:
          - type: string
          - type: 'null'
          default: null
        texts:
          anyOf:
          - type: array
            items:
              type: string
          - type: 'null'
          default: null
      title: SuggestRequest
      description: Your own raw text. All of `texts` are read together.
      additionalProperties: false
      oneOf:
      - required:
        - text
        properties:
          text:
            type: string
      - required:
        - texts
        properties:
          texts:
            type: array
            items:
              type: string
      examples:
      - texts:
        - 送餐太慢了，等了一个小时。
        - 送餐很快，味道不错。
        top: 2
    Suggestion:
      type: object
      properties:
        index:
          type: integer
          description: Which of the texts it is in, counted from 0.
        start:
          type: integer
        end:
          type: integer
          description: Exclusive.
        words:
          type: array
          items:
            type: string
          description: The clause as it is cut now. Correct these, and send them to `POST /feedback`.
        new_words:
          type: array
          items:
            type: string
          description: Those of the words that `POST /discover` finds in the texts which stand in the clause.
      required:
      - index
      - start
      - end
      - words
      - new_words
      title: Suggestion
      additionalProperties: false
    Suggestions:
      type: object
      properties:
        model:
          type: string
        revision:
          type: integer
          description: The revision of the namespace. One revision gives one answer on every worker.
        degraded:
          type: array
          items:
            enum:
            - store
            - lookup
            type: string
          description: What failed, so that the answer was made without it. Absent when all is well.
        lookup_error:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: Why lookup is degraded.
        suggestions:
          type: array
          items:
            $ref: '#/components/schemas/Suggestion'
          description: Best first.
      required:
      - model
      - revision
      - suggestions
      title: Suggestions
      additionalProperties: false
    TaggedEntry:
      type: object
      properties:
        word:
          type: string
          minLength: 1
          maxLength: 100
        tag:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 50
          - type: 'null'
          default: null
          description: Its part of speech, which wins over the tagger's.
      required:
      - word
      title: TaggedEntry
      additionalProperties: false
    TermAnswer:
      anyOf:
      - $ref: '#/components/schemas/TextTerms'
      - $ref: '#/components/schemas/BatchTerms'
      title: TermAnswer
    TermRequest:
      type: object
      properties:
        namespace:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
          description: A separate set of corrections and words, made on first write.
        model:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 200
          - type: 'null'
          default: null
          description: 'A name from `GET /models`. Unset: the one that is marked there as the default.'
        unwrap:
          anyOf:
          - type: boolean
          - const: ocr
            type: string
          default: false
          description: Read a lone line break between Han characters as absent; with `ocr`, spaces between characters
            too.
        query:
          type: boolean
          default: false
          description: The texts are queries, not documents.
        engine:
          anyOf:
          - enum:
            - sqlite
            - postgres
            - elasticsearch
            - opensearch
            type: string
          - type: 'null'
          default: null
          description: Give the strings that this engine takes too.
        exact:
          type: boolean
          default: false
          description: 'With `query` and `engine`: find only the documents that have each space-separated part.'
        text:
          anyOf:
          - type: string
          - type: 'null'
          default: null
        texts:
          anyOf:
          - type: array
            items:
              type: string
          - type: 'null'
          default: null
      title: TermRequest
      description: One text or a batch.
      additionalProperties: false
      oneOf:
      - required:
        - text
        properties:
          text:
            type: string
      - required:
        - texts
        properties:
          texts:
            type: array
            items:
              type: string
      examples:
      - text: 她穿着和服参加婚礼
        engine: sqlite
      - texts:
        - 和服 婚礼
        query: true
        engine: sqlite
        exact: true
    Terms:
      type: object
      properties:
        terms:
          type: array
          items:
            type: string
          description: For any bag-of-words index, for documents and queries alike.
        query_terms:
          anyOf:
          - type: array
            items:
              $ref: '#/components/schemas/WeightedTerm'
          - type: 'null'
          default: null
          description: 'With `query`: each term once, for engines that take weights.'
        document:
          anyOf:
          - type: object
            additionalProperties:
              type: string
          - type: 'null'
          default: null
          description: 'With `engine`: the value of each column or field. Their names end in the version of the
            terms.'
        query:
          anyOf:
          - type: object
            additionalProperties:
              $ref: '#/components/schemas/JsonValue'
          - type: 'null'
          default: null
          description: 'With `query` and `engine`: the parameters of the SQL, or the body of the search request.'
      required:
      - terms
      title: Terms
      additionalProperties: false
    TextAnswer:
      type: object
      properties:
        words:
          type: array
          items:
            type: string
          description: They join back to the text, unless `mode`, `drop` or `unwrap` says otherwise.
        tags:
          type: array
          items:
            type: string
          description: 'With `tags`: one for each word.'
        tokens:
          type: array
          items:
            $ref: '#/components/schemas/Token'
          description: 'With `detail`: one for each word.'
        uncertain:
          type: array
          items:
            $ref: '#/components/schemas/UncertainSpan'
          description: With `detail`.
        model:
          type: string
        revision:
          type: integer
          description: The revision of the namespace. One revision gives one answer on every worker.
        degraded:
          type: array
          items:
            enum:
            - store
            - lookup
            type: string
          description: What failed, so that the answer was made without it. Absent when all is well.
        lookup_error:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: Why lookup is degraded.
      required:
      - words
      - model
      - revision
      title: TextAnswer
      description: The answer to `text`.
      additionalProperties: false
    TextEntities:
      type: object
      properties:
        entities:
          type: array
          items:
            $ref: '#/components/schemas/Entity'
          description: In the order of the text. They never overlap.
        model:
          type: string
        revision:
          type: integer
          description: The revision of the namespace. One revision gives one answer on every worker.
        degraded:
          type: array
          items:
            enum:
            - store
            - lookup
            type: string
          description: What failed, so that the answer was made without it. Absent when all is well.
        lookup_error:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: Why lookup is degraded.
      required:
      - entities
      - model
      - revision
      title: TextEntities
      description: The answer to `text`.
      additionalProperties: false
    TextKeywords:
      type: object
      properties:
        keywords:
          type: array
          items:
            $ref: '#/components/schemas/Keyword'
          description: The weightiest first.
        model:
          type: string
        revision:
          type: integer
          description: The revision of the namespace. One revision gives one answer on every worker.
        degraded:
          type: array
          items:
            enum:
            - store
            - lookup
            type: string
          description: What failed, so that the answer was made without it. Absent when all is well.
        lookup_error:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: Why lookup is degraded.
      required:
      - keywords
      - model
      - revision
      title: TextKeywords
      description: The answer to `text`.
      additionalProperties: false
    TextTerms:
      type: object
      properties:
        terms:
          type: array
          items:
            type: string
          description: For any bag-of-words index, for documents and queries alike.
        query_terms:
          anyOf:
          - type: array
            items:
              $ref: '#/components/schemas/WeightedTerm'
          - type: 'null'
          default: null
          description: 'With `query`: each term once, for engines that take weights.'
        document:
          anyOf:
          - type: object
            additionalProperties:
              type: string
          - type: 'null'
          default: null
          description: 'With `engine`: the value of each column or field. Their names end in the version of the
            terms.'
        query:
          anyOf:
          - type: object
            additionalProperties:
              $ref: '#/components/schemas/JsonValue'
          - type: 'null'
          default: null
          description: 'With `query` and `engine`: the parameters of the SQL, or the body of the search request.'
        model:
          type: string
        revision:
          type: integer
          description: The revision of the namespace. One revision gives one answer on every worker.
        degraded:
          type: array
          items:
            enum:
            - store
            - lookup
            type: string
          description: What failed, so that the answer was made without it. Absent when all is well.
        lookup_error:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: Why lookup is degraded.
      required:
      - terms
      - model
      - revision
      title: TextTerms
      description: The answer to `text`.
      additionalProperties: false
    Token:
      type: object
      properties:
        text:
          type: string
        start:
          type: integer
        end:
          type: integer
          description: Exclusive.
        type:
          type: string
          description: word, latin, number, date, time, url, email, punctuation, space, emoji, symbol; a model may
            add its own, such as person.
        confidence:
          type: number
          maximum: 1
          minimum: 0
          description: The probability that this is a word.
        stage:
          type: string
          description: 'What decided it: model, lookup, residual, adpmm, atom, dictionary or sentence.'
        tag:
          anyOf:
          - type: string
          - type: 'null'
          default: null
          description: 'With `tags`: its part of speech.'
      required:
      - text
      - start
      - end
      - type
      - confidence
      - stage
      title: Token
      additionalProperties: false
    TrainingRequest:
      type: object
      properties:
        namespace:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          default: default
          description: A separate set of corrections and words, made on first write.
        name:
          type: string
          minLength: 1
          maxLength: 64
          pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          description: Of the new model. A trained model of this name is replaced when the job succeeds.
        method:
          anyOf:
          - enum:
            - crf
            - hmm
            - hdp
            - elus
            - unigram
            - md
            type: string
          - type: 'null'
          default: null
          description: 'Unset: the method of `base`, or else `crf`.'
        base:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 64
            pattern: ^[A-Za-z0-9_][A-Za-z0-9_.-]*$
          - type: 'null'
          default: null
          description: A model to continue from.
        corpus:
          anyOf:
          - type: string
            minLength: 1
          - type: 'null'
          default: null
          description: 'Segmented text, a sentence a line: plain words, word/POS, CoNLL-U or exported corrections.'
        raw:
          anyOf:
          - type: string
            minLength: 1
          - type: 'null'
          default: null
          description: Unsegmented text.
        lexicon:
          anyOf:
          - type: string
            minLength: 1
          - type: 'null'
          default: null
          description: Known words, as in a dictionary file.
        corrections:
          type: boolean
          default: false
          description: Add the corrections of `namespace` to the corpus.
        restricted:
          anyOf:
          - type: boolean
          - type: 'null'
          default: null
          description: 'Only keys that may use `namespace` can see or use the model. A restricted `base` passes
            this on.

            Unset: the model is restricted as the one that it replaces is.'
        skip_bad_lines:
          type: boolean
          default: false
          description: Leave out the lines of `corpus` that cannot be read. The model's card reports them.
        options:
          type: object
          additionalProperties:
            anyOf:
            - type: boolean
            - type: integer
            - type: number
            - type: string
          maxProperties: 100
          description: Options of the method.
        description:
          type: string
          maxLength: 1000
          default: ''
          description: For the model's card.
      required:
      - name
      title: TrainingRequest
      description: Give at least one of `corpus`, `raw`, `lexicon` and `corrections`.
      additionalProperties: false
      examples:
      - name: mine
        base: crf
        corpus: '他 说 的 确实 在理 。

          我们 喜欢 云原生 架构 。'
    UncertainSpan:
      type: object
      properties:
        text:
          type: string
        start:
          type: integer
        end:
          type: integer
        alternatives:
          type: array
          items:
            $ref: '#/components/schemas/Reading'
      required:
      - text
      - start
      - end
      - alternatives
      title: UncertainSpan
      description: A substring on which the likeliest segmentations disagree.
      additionalProperties: false
    UndoAnswer:
      type: object
      properties:
        revision:
          type: integer
          description: The first revision of the namespace without the correction.
      required:
      - revision
      title: UndoAnswer
      additionalProperties: false
    WeightedTerm:
      type: object
      properties:
        term:
          type: string
        weight:
          type: number
      required:
      - term
      - weight
      title: WeightedTerm
      additionalProperties: false
    WordChange:
      type: object
      properties:
        index:
          type: integer
          description: Which of the texts it is in, counted from 0.
        start:
          type: integer
        end:
          type: integer
          description: Exclusive.
        before:
          type: array
          items:
            type: string
        after:
          type: array
          items:
            type: string
        count:
          type: integer
        example:
          type: string
          description: A passage in which it happened.
      required:
      - index
      - start
      - end
      - before
      - after
      - count
      - example
      title: WordChange
      description: A string that is cut otherwise. Its place is that of the example.
      additionalProperties: false
  responses:
    Problem400:
      description: 'The request cannot be read: bad JSON, or text in an unknown encoding.'
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    Problem401:
      description: The API key is missing or not known.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    Problem403:
      description: The key, the origin or the host name is not allowed this.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    Problem404:
      description: There is no such thing.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    Problem413:
      description: The request is over a limit.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    Problem414:
      description: The URL is too long.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    Problem415:
      description: The body is a form, or compressed.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    Problem422:
      description: A field or parameter is not valid.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    Problem429:
      description: The key is over its rate limit. See Retry-After.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    Problem503:
      description: The store is not available (see Retry-After), or stored data cannot be read.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: 'Needed when the operator has set keys. Scopes: read, write, admin.'
