# A server for a class: see docs/guide/hosting.md.
FROM python:3.11-slim

# Hugging Face Spaces runs a container as user 1000.
RUN useradd --create-home --uid 1000 lab
USER lab
WORKDIR /home/lab/app
ENV PATH=/home/lab/env/bin:$PATH SUBLINEAR_SHARED=1

COPY --chown=lab requirements.lock .
RUN python -m venv /home/lab/env && pip install --no-cache-dir -r requirements.lock
COPY --chown=lab . .
RUN pip install --no-cache-dir --no-deps .

EXPOSE 8501
CMD ["sublinear", "--host", "0.0.0.0", "--port", "8501", "--no-browser"]
