CREATE TABLE "docs_ids" (key INTEGER PRIMARY KEY, id UNIQUE);
CREATE VIRTUAL TABLE "docs" USING fts5(terms_1, edges_1, tokenize="ascii tokenchars '.'");
INSERT INTO docs_ids VALUES (1, 1);
INSERT INTO docs (rowid, terms_1, edges_1) VALUES (1, '产 产品 品 品和 和 和服 服 服务 务', '产.sx 品.xe 和.se 服.sx 务.xe');
INSERT INTO docs_ids VALUES (2, 'b');
INSERT INTO docs (rowid, terms_1, edges_1) VALUES (2, '穿 穿和 和 和服 服 服学 学 c c＋', '穿.se 和.se 服.se 学.se . c.se 0u2b.se 0u2b.se');
