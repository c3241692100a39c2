import com.google.gson.*;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.miscellaneous.PerFieldAnalyzerWrapper;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.queries.function.FunctionScoreQuery;
import org.apache.lucene.search.*;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.spans.*;
import org.apache.lucene.search.uhighlight.*;
import org.apache.lucene.store.*;
import org.apache.lucene.util.QueryBuilder;

/**
 * Runs a few kinds of Elasticsearch request on Lucene. It reads {index, documents, searches, weight_matches}
 * and writes, for each search, its hits in order as [document number, the whole field highlighted or null].
 */
public class Engine {
    static final int LONGEST_ANALYZED = 1_000_000;
    static Analyzer analyzer;

    public static void main(String[] arguments) throws IOException {
        JsonObject job = JsonParser.parseReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
            .getAsJsonObject();
        IndexSearcher searcher = index(job.getAsJsonObject("index"), job.getAsJsonArray("documents"));
        JsonArray answers = new JsonArray();
        for (JsonElement search : job.getAsJsonArray("searches")) {
            answers.add(search(searcher, search.getAsJsonObject(), job.get("weight_matches").getAsBoolean()));
        }
        System.out.write(answers.toString().getBytes(StandardCharsets.UTF_8));
        System.out.flush();
    }

    static JsonObject at(JsonObject object, String... path) {
        for (String key : path) object = object.getAsJsonObject(key);
        return object;
    }

    static Analyzer analyzer(JsonObject index, String name) throws IOException {
        if (name.equals("whitespace")) return CustomAnalyzer.builder().withTokenizer(name).build();
        JsonObject parts = at(index, "settings", "analysis", "analyzer", name);
        CustomAnalyzer.Builder builder = CustomAnalyzer.builder().withTokenizer(parts.get("tokenizer").getAsString());
        for (JsonElement filter : parts.getAsJsonArray("filter")) {
            builder.addTokenFilter(filter.getAsString().replace("_", ""));  // Lucene's cjkWidth, in any case
        }
        return builder.build();
    }

    static IndexSearcher index(JsonObject index, JsonArray documents) throws IOException {
        Map<String, Analyzer> analyzers = new HashMap<>();
        Map<String, FieldType> types = new HashMap<>();
        for (String name : at(index, "mappings", "properties").keySet()) {
            JsonObject field = at(index, "mappings", "properties", name);
            analyzers.put(name, analyzer(index, field.get("analyzer").getAsString()));
            types.put(name, new FieldType(TextField.TYPE_STORED));
            types.get(name).setOmitNorms(new JsonPrimitive(false).equals(field.get("norms")));
            if (new JsonPrimitive("freqs").equals(field.get("index_options"))) {
                types.get(name).setIndexOptions(IndexOptions.DOCS_AND_FREQS);
            }
        }
        analyzer = new PerFieldAnalyzerWrapper(analyzer(index, "whitespace"), analyzers);
        Directory directory = new ByteBuffersDirectory();
        try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(analyzer))) {
            for (JsonElement source : documents) {
                Document document = new Document();
                source.getAsJsonObject().asMap().forEach(
                    (name, value) -> document.add(new Field(name, value.getAsString(), types.get(name))));
                writer.addDocument(document);
            }
        }
        return new IndexSearcher(DirectoryReader.open(directory));
    }

    static Query query(JsonElement body) {
        String kind = body.getAsJsonObject().keySet().iterator().next();
        JsonObject parts = at(body.getAsJsonObject(), kind);
        String field = parts.size() == 0 ? null : parts.keySet().iterator().next();
        Query query = switch (kind) {
            case "match_none" -> null;
            case "bool" -> bool(parts);
            case "match_phrase" ->
                new QueryBuilder(analyzer).createPhraseQuery(field, parts.get(field).getAsString());
            case "term" -> new BoostQuery(new TermQuery(new Term(field, at(parts, field).get("value").getAsString())),
                at(parts, field).get("boost").getAsFloat());
            case "span_term" -> new SpanTermQuery(new Term(field, parts.get(field).getAsString()));
            case "span_or" -> new SpanOrQuery(spans(parts));
            case "span_near" ->
                new SpanNearQuery(spans(parts), parts.get("slop").getAsInt(), parts.get("in_order").getAsBoolean());
            case "function_score" -> {
                JsonObject boost = parts.getAsJsonArray("functions").get(0).getAsJsonObject();
                yield FunctionScoreQuery.boostByQuery(
                    query(parts.get("query")), query(boost.get("filter")), boost.get("weight").getAsFloat());
            }
            default -> throw new IllegalArgumentException("unknown kind of query: " + kind);
        };
        return query == null ? new MatchNoDocsQuery() : query;
    }

    static Query bool(JsonObject parts) {
        BooleanQuery.Builder builder = new BooleanQuery.Builder();
        for (String occur : parts.keySet()) {
            for (JsonElement clause : parts.getAsJsonArray(occur)) {
                builder.add(query(clause), Occur.valueOf(occur.toUpperCase(Locale.ROOT)));
            }
        }
        BooleanQuery query = builder.build();
        return query.clauses().isEmpty() ? new MatchAllDocsQuery() : query;  // as in Elasticsearch
    }

    static SpanQuery[] spans(JsonObject parts) {
        return parts.getAsJsonArray("clauses").asList().stream().map(Engine::query).toArray(SpanQuery[]::new);
    }

    static JsonArray search(IndexSearcher searcher, JsonObject body, boolean weightMatches) throws IOException {
        TopDocs top = searcher.search(query(body.get("query")), body.get("size").getAsInt());
        String[] marked = body.has("highlight")
            ? highlight(searcher, at(body, "highlight"), top, weightMatches) : new String[top.scoreDocs.length];
        JsonArray hits = new JsonArray();
        for (int k = 0; k < marked.length; k++) {
            hits.add(new Gson().toJsonTree(Arrays.asList(top.scoreDocs[k].doc, marked[k])));
        }
        return hits;
    }

    static String[] highlight(IndexSearcher searcher, JsonObject options, TopDocs top, boolean weightMatches)
            throws IOException {
        String field = at(options, "fields").keySet().iterator().next();
        UnifiedHighlighter highlighter = new UnifiedHighlighter(searcher, analyzer) {
            @Override
            protected Set<HighlightFlag> getFlags(String name) {
                Set<HighlightFlag> flags = super.getFlags(name);
                if (weightMatches) flags.add(HighlightFlag.WEIGHT_MATCHES);
                return flags;
            }
        };
        // Both engines document that a longer hit fails the search, unless the request has a lower limit.
        int limit = Integer.MAX_VALUE - 1;
        for (String name : List.of("max_analyzed_offset", "max_analyzer_offset")) {
            if (options.has(name)) limit = options.get(name).getAsInt();
        }
        for (ScoreDoc hit : top.scoreDocs) {
            if (limit >= LONGEST_ANALYZED && searcher.doc(hit.doc).get(field).length() > LONGEST_ANALYZED) {
                throw new IllegalArgumentException("the hit is too long to highlight");
            }
        }
        highlighter.setMaxLength(limit);
        boolean escaped = new JsonPrimitive("html").equals(options.get("encoder"));
        highlighter.setFormatter(new DefaultPassageFormatter("<em>", "</em>", "", escaped));
        highlighter.setBreakIterator(WholeBreakIterator::new);
        return highlighter.highlight(field, query(at(options, "fields", field).get("highlight_query")), top);
    }
}
